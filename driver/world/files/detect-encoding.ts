/** Decodes a file for which the mudlib names no encoding. */
import { isUtf8 } from 'node:buffer';
import { iconv } from '../../values/charsets.ts';

const NEWLINE = 10;
const SAMPLE = 512;

/** Without a mark, UTF-16 shows by the zero half of most of its characters. */
export function utf16Order(data: Buffer): 'le' | 'be' | undefined {
  if (data[0] === 0xff && data[1] === 0xfe) return 'le';
  if (data[0] === 0xfe && data[1] === 0xff) return 'be';
  const size = Math.min(data.length, SAMPLE);
  if (data.length % 2 !== 0 || size < 4 || !data.subarray(0, size).includes(0)) return undefined;
  const zeros = [0, 0];
  for (let offset = 0; offset < size; offset++) if (data[offset] === 0) zeros[offset % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 4 <= size || Math.min(even, odd) * 16 > size) return undefined;
  return odd > even ? 'le' : 'be';
}

/** Whether the data is UTF-16 or begins with a byte-order mark. */
export function isMarked(data: Buffer): boolean {
  return utf16Order(data) !== undefined || (data[0] === 0xef && data[1] === 0xbb && data[2] === 0xbf);
}

/** Latin-1, with the characters that Windows puts in place of its unused control codes. */
function decodeLegacy(data: Buffer): string {
  return data.toString('latin1').replace(/[\x80-\x9f]/g, (control) => {
    const char = iconv().decode(Buffer.from(control, 'latin1'), 'windows-1252');
    return char === '\ufffd' ? control : char;
  });
}

/** Old files were often extended by newer editors, so each line is judged on its own. */
function decodeByLine(data: Buffer): string {
  let text = '';
  for (let start = 0; start < data.length;) {
    const line = data.subarray(start, data.indexOf(NEWLINE, start) + 1 || data.length);
    text += isUtf8(line) ? line.toString('utf8') : decodeLegacy(line);
    start += line.length;
  }
  return text;
}

export function dropByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text of UTF-8, UTF-16 or Latin-1 data, without a byte-order mark. */
export function decodeDetected(data: Buffer): string {
  const order = utf16Order(data);
  // The way through UTF-8 replaces half characters, which no LPC string may hold.
  if (order) return Buffer.from(iconv().decode(data, `utf-16${order}`)).toString();
  return dropByteOrderMark(isUtf8(data) ? data.toString('utf8') : decodeByLine(data));
}
