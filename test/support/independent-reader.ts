// A reader written from docs/token-format.md alone. It shares no code with the product and uses only node:crypto.
import * as crypto from 'node:crypto';

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

const hkdf = (secret, purpose, salt = Buffer.alloc(0)) =>
  Buffer.from(crypto.hkdfSync('sha256', secret, salt, `logveil v1 ${purpose}`, 32));

export function keyBytes(key) {
  const bytes = Buffer.from(key.slice(6), 'base64url');
  const content = bytes.subarray(0, -4);
  if (crc32(Buffer.concat([Buffer.from(key.slice(0, 6)), content])) !== bytes.readUInt32BE(content.length))
    throw new Error('bad key');
  return content;
}

export function keyPair(master) {
  const der = Buffer.concat([Buffer.from('302e020100300506032b656e04220420', 'hex'), hkdf(master, 'x25519')]);
  const privateKey = crypto.createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
  const publicKey = Buffer.from(privateKey.export({ format: 'jwk' }).x, 'base64url');
  return { privateKey, publicKey, id: crypto.createHash('sha256').update(publicKey).digest('hex').slice(0, 8) };
}

export const fingerprint = (key, rule, normalised) =>
  `1fp${crypto
    .createHmac('sha256', hkdf(keyBytes(key), 'fingerprint'))
    .update(`${rule}:${normalised}`)
    .digest('hex')
    .slice(0, 24)}`;

export function split(token) {
  const [version, rule, keyId, encoded, ...rest] = token.slice(4, -1).split(':');
  const body = Buffer.from(encoded, 'base64url');
  const saltEnd = body[0] === 1 ? 17 : 33;
  const label = Buffer.from([version, rule, keyId, ...rest].join(':'));
  return {
    rule,
    keyId,
    body,
    label,
    salt: body.subarray(1, saltEnd),
    nonce: body.subarray(saltEnd, saltEnd + 12),
    ciphertext: body.subarray(saltEnd + 12, -20),
  };
}

/** The two checks that end a body. */
export function checksOf(body, label) {
  const checks = Buffer.alloc(4);
  checks.writeUInt16BE(crc32(Buffer.concat([body.subarray(0, -4), checks])) & 0xffff);
  checks.writeUInt16BE(crc32(label) & 0xffff, 2);
  return checks;
}

export function open(token, key) {
  const { rule, keyId, body, label, salt, nonce, ciphertext } = split(token);
  const master = keyBytes(key);
  const { privateKey, publicKey, id } = keyPair(master);
  if (id !== keyId || !checksOf(body, label).equals(body.subarray(-4))) throw new Error('wrong key or damaged token');
  let workingKey = hkdf(hkdf(master, `rule ${rule}`), 'shared', salt);
  if (body[0] === 2) {
    const ephemeral = crypto.createPublicKey({
      key: { kty: 'OKP', crv: 'X25519', x: salt.toString('base64url') },
      format: 'jwk',
    });
    workingKey = hkdf(
      crypto.diffieHellman({ privateKey, publicKey: ephemeral }),
      `write-only ${rule}`,
      Buffer.concat([salt, publicKey]),
    );
  }
  const decipher = crypto.createDecipheriv('aes-256-gcm', workingKey, nonce, { authTagLength: 16 });
  decipher.setAAD(label).setAuthTag(body.subarray(-20, -4));
  const plain = Buffer.concat([decipher.update(ciphertext), decipher.final()]);
  const text = plain.toString(plain[0] & 2 ? 'utf16le' : 'utf8', 1, plain.lastIndexOf(0x80));
  return { text, json: (plain[0] & 1) === 1, nesting: plain[0] >> 4 };
}
