/** Reading and writing the contents of files. */
import * as fs from 'node:fs';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { CodingFault, UTF8 } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { raise } from '../../values/error.ts';
import { chargeSize, checkStringLength, meter } from '../../values/meter.ts';
import { charCount } from '../../values/text.ts';
import { Bytes } from '../../values/value.ts';
import { decodeDetected, isMarked } from '../../world/files/detect-encoding.ts';
import { isSystemError, reasonOf } from '../../world/files/files.ts';
import type { World } from '../../world/world.ts';

const NEWLINE = 10;
const CHUNK = 1 << 16;
const MOST_BYTES_PER_CHARACTER = 4;

/** Where newlines are counted. */
let scratch: Buffer | undefined;

function readPart(file: number, start: number, size: number, room?: Buffer): Buffer {
  checkStringLength(size);
  const data = room ?? Buffer.allocUnsafe(size);
  return data.subarray(0, fs.readSync(file, data, 0, size, start));
}

/** The offset behind `count` newlines from `start` on, or behind the last one; and how many were missing. */
function skipLines(file: number, start: number, count: number): { offset: number; missing: number } {
  let offset = start;
  let missing = count;
  for (let position = start; missing > 0; position += CHUNK) {
    const chunk = readPart(file, position, CHUNK, (scratch ??= Buffer.allocUnsafe(CHUNK)));
    for (let at = chunk.indexOf(NEWLINE); at >= 0 && missing > 0; at = chunk.indexOf(NEWLINE, at + 1)) {
      offset = position + at + 1;
      missing--;
    }
    if (chunk.length < CHUNK) break;
  }
  return { offset, missing };
}

/** How many lines come before line `start`. As in LDMud, a negative one is whatever follows the last newline. */
function linesBefore(start: number): number {
  return start < 0 ? Infinity : Math.max(0, start - 1);
}

function selectLines(text: string, start: number, count: number): string | undefined {
  const lines = text.split('\n');
  const first = start < 0 ? lines.length - 1 : linesBefore(start);
  if (first >= lines.length) return undefined;
  const end = count > 0 ? first + count : Infinity;
  return lines.slice(first, end).join('\n') + (end < lines.length ? '\n' : '');
}

/** Only the wanted lines are read and decoded, unless a newline is more than one byte. */
function readLines(
  file: number,
  size: number,
  start: number,
  count: number,
  encoding: Encoding | undefined,
): string | undefined {
  const decode = (data: Buffer): string => (encoding ? encoding.decode(data) : decodeDetected(data));
  const fits = (bytes: number): boolean =>
    bytes <= meter.limits.fileSize * (count > 0 ? MOST_BYTES_PER_CHARACTER : 1);
  if (size === 0) return undefined;
  if (start >= 0 && start <= 1 && count <= 0) return fits(size) ? decode(readPart(file, 0, size)) : undefined;
  const isWide = encoding
    ? encoding.encode('\n', false).length > 1
    : isMarked(readPart(file, 0, Math.min(size, 512)));
  if (isWide) return selectLines(decode(readPart(file, 0, size)), start, count);
  const skipped = skipLines(file, 0, linesBefore(start));
  if (skipped.missing > 0 && start >= 0) return undefined;
  const wanted = count > 0 ? skipLines(file, skipped.offset, count) : undefined;
  const length = Math.max(0, (wanted?.missing === 0 ? wanted.offset : size) - skipped.offset);
  return fits(length) ? decode(readPart(file, skipped.offset, length)) : undefined;
}

function readFile(
  { files }: World,
  path: string,
  start: number,
  count: number,
  given?: string | 0,
): string | undefined {
  const name = files.checkRead(path, 'read_file');
  const found = name === undefined ? undefined : files.find(name);
  if (!found) return undefined;
  const encoding = files.encodingOf(path, given || undefined);
  try {
    const text = files.withOpen(found, 'r', (file, size) => readLines(file, size, start, count, encoding));
    return text && charCount(text) > meter.limits.fileSize ? undefined : text;
  } catch (error) {
    if (!(error instanceof CodingFault)) throw error;
    return raise(error.isIncomplete ? 'Unexpected end of file.' : error.message);
  }
}

function writeFile({ files }: World, path: string, text: string, flags: number, given?: string): boolean {
  const name = files.checkWrite(path, 'write_file');
  if (name === undefined) return false;
  chargeSize(text.length);
  try {
    const data = (files.encodingOf(path, given) ?? UTF8).encode(text);
    if (flags & 1) files.writeAtomically(name, data);
    else fs.appendFileSync(files.hostPath(name), data);
    return true;
  } catch (error) {
    if (error instanceof CodingFault) raise('Invalid or incomplete multibyte or wide character.');
    if (!isSystemError(error)) throw error;
    if (error.syscall === 'write') return false;
    return raise(`Could not open ${name} for append: (${-(error.errno ?? 0)}) ${reasonOf(error)}.`);
  }
}

function readBytes({ files }: World, path: string, given: number, count?: number): Bytes | undefined {
  if (count !== undefined && (count <= 0 || count > meter.limits.bytesPerCall)) return undefined;
  const name = files.checkRead(path, 'read_bytes');
  const found = name === undefined ? undefined : files.find(name);
  if (!found) return undefined;
  return files.withOpen(found, 'r', (file, size) => {
    const start = given < 0 ? Math.max(0, size + given) : given;
    return start < size
      ? Bytes.from(readPart(file, start, Math.min(count ?? size, size - start)))
      : undefined;
  });
}

function writeBytes({ files }: World, path: string, given: number, bytes: Bytes): boolean | undefined {
  const name = files.checkWrite(path, 'write_bytes');
  const { length } = bytes.text;
  if (name === undefined || length > meter.limits.bytesPerCall) return false;
  chargeSize(length);
  const found = files.find(name);
  if (!found) return false;
  return files.withOpen(found, 'r+', (file, size) => {
    const start = given < 0 ? size + given : given;
    return (
      start >= 0 &&
      start <= size &&
      length > 0 &&
      fs.writeSync(file, bytes.toBuffer(), 0, length, start) === length
    );
  });
}

export function fileContentEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'string read_file(string file, number start = 0, number count = 0, string|null encoding?)',
      doc: 'Gives `count` lines of a file, or all, from line `start` on; the first line is 1. Gives 0 if they cannot be read or exceed LIMIT_FILE. Without an encoding, H_FILE_ENCODING names it, or else it is detected.',
      run: (path: string, start: number, count: number, encoding?: string | 0) =>
        readFile(world, path, start, count, encoding),
    },
    {
      signature: 'int write_file(string file, string text, number flags = 0, string encoding?)',
      doc: 'Appends text to a file, or with the flag 1 replaces the file as a whole. Gives 1 for success. Without an encoding, H_FILE_ENCODING names it, or else it is UTF-8.',
      run: (path: string, text: string, flags: number, encoding?: string) =>
        writeFile(world, path, text, flags, encoding),
    },
    {
      signature: 'bytes read_bytes(string file, number start = 0, number count?)',
      doc: 'Gives `count` bytes of a file, or all, from `start` on; a negative start counts from the end. Gives 0 if there are none or `count` exceeds LIMIT_BYTE.',
      run: (path: string, start: number, count?: number) => readBytes(world, path, start, count),
    },
    {
      signature: 'int write_bytes(string file, number start, bytes data)',
      doc: 'Overwrites or extends an existing file from `start` on; a negative start counts from the end. Gives 1 for success, and 0 if it fails or exceeds LIMIT_BYTE.',
      run: (path: string, start: number, bytes: Bytes) => writeBytes(world, path, start, bytes),
    },
  ];
}
