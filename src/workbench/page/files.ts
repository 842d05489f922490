// Files in and out of the page, by picker, drop and download.
import { decodeSavedFile, hasUnknownCharset } from '../../text/saved-file.js';
import type { TextFile } from '../start.js';
import { byId, element, say } from './dom.js';
import { gunzip, startsMember } from './gzip.js';

const MAX_MEGABYTES = 50;

/** A reason that the user is told. */
class Refusal extends Error {}

async function bytesIn(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  if (blob.size > MAX_MEGABYTES * 1e6) throw new Refusal(`it is over ${MAX_MEGABYTES} MB. Open a part of it`);
  return new Uint8Array(await blob.arrayBuffer());
}

async function bytesOf(file: File): Promise<Uint8Array> {
  const bytes = await bytesIn(file);
  if (!startsMember(bytes)) return bytes;
  const unpacked = await gunzip(bytes, MAX_MEGABYTES * 1e6);
  if (!unpacked) throw new Refusal('the browser cannot unpack it to its end. Unpack it yourself, and open the result');
  return bytesIn(unpacked);
}

async function textOf(file: File, kind: 'log' | 'rules'): Promise<string> {
  const bytes = await bytesOf(file);
  const isMixed = hasUnknownCharset(bytes);
  const text = isMixed ? new TextDecoder().decode(bytes) : decodeSavedFile(bytes);
  // eslint-disable-next-line no-control-regex -- a zero byte beside another control byte tells binary data
  if (/\0[^\n]{0,64}[\x01-\x06]|[\x01-\x06][^\n]{0,64}\0/.test(text.slice(0, 4096)))
    throw new Refusal('it is not plain text');
  if (isMixed && kind === 'rules') throw new Refusal('its encoding is mixed or unknown. Save it as UTF-8');
  return text;
}

/** Calls `open` with the files that the user picks, or drops on `zone`. */
export function acceptFiles(kind: 'log' | 'rules', zone: HTMLElement, open: (files: TextFile[]) => void): void {
  const read = async (files: readonly File[]): Promise<void> => {
    const opened: TextFile[] = [];
    for (const file of files) {
      try {
        opened.push({ name: file.name, text: await textOf(file, kind) });
      } catch (error) {
        return say(
          `Cannot open ${file.name}: ${error instanceof Refusal ? error.message : 'it is damaged, or is no file'}.`,
        );
      }
    }
    if (opened.length > 0) open(opened);
  };
  const picker = byId<HTMLInputElement>(`${kind}-picker`);
  byId(`open-${kind}`).onclick = () => picker.click();
  picker.onchange = () => void read([...picker.files!]).finally(() => (picker.value = ''));

  zone.ondragleave = () => zone.classList.remove('dropping');
  zone.ondragover = zone.ondrop = (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    zone.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void read([...event.dataTransfer.files]);
  };
}

export function download({ name, text }: TextFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  element('a', { href, download: name }).click();
}
