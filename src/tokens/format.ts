// Writes the layout that wire.ts reads. This is on the path of every token, so it uses Node's own CRC and base64.
import { crc32 } from 'node:zlib';
import { scratchBuffers } from './scratch.js';
import { CHECK_BYTES, CHECK_MASK, FORMS, labelText, type Body, type Label } from './wire.js';

/** What follows from a label, so that tokens can share the work. */
export interface Header {
  readonly associatedData: Uint8Array;
  readonly check: number;
  /** The text on either side of the body. */
  readonly opening: string;
  readonly closing: string;
}

export const associatedData = (label: Label): Buffer => Buffer.from(labelText(label), 'latin1');

export function toHeader(label: Label): Header {
  const bytes = associatedData(label);
  return {
    // The cipher takes a part of it for every token, which is slower with a Buffer.
    associatedData: new Uint8Array(bytes),
    check: crc32(bytes) & CHECK_MASK,
    opening: ['ENC[v1', label.rule, label.keyId, ''].join(':'),
    closing: label.fingerprint ? `:${label.fingerprint}]` : ']',
  };
}

const scratch = scratchBuffers();

export function formatToken(header: Header, { form, salt, nonce, sealed }: Body): string {
  const checked = 1 + salt.length + nonce.length + sealed.length;
  const bytes = scratch(checked + CHECK_BYTES);
  bytes[0] = FORMS.indexOf(form);
  bytes.set(salt, 1);
  bytes.set(nonce, 1 + salt.length);
  bytes.set(sealed, checked - sealed.length);
  bytes.writeUInt32BE(0, checked);
  bytes.writeUInt16BE(crc32(bytes) & CHECK_MASK, checked);
  bytes.writeUInt16BE(header.check, checked + 2);
  return header.opening + bytes.toString('base64url') + header.closing;
}
