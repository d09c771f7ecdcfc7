/** `imported.json`: the digest of each file as an import left it, by which the next one tells what has been edited. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ImportError } from './area.ts';
import { decode } from './reading/files.ts';

const NAME = 'imported.json';
const FORMAT = 'mudlark-import';
const VERSION = 1;
const PLAIN_PATH = /^(?:\w+\/)*\w+\.\w+$/;

/** A checkout that changes the ends of lines has edited nothing. */
export const digestOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 24);

export function readRecord(folder: string): Map<string, string> {
  const path = join(folder, NAME);
  if (!existsSync(path)) return new Map();
  const damaged = new ImportError(
    `${path} is damaged. Restore it, or remove it to have all files that differ count as edited.`,
  );
  const text = decode(readFileSync(path));
  let record: { format?: unknown; version?: unknown; files?: unknown } | null;
  try {
    record = JSON.parse(text) as typeof record;
  } catch {
    throw damaged;
  }
  if (record?.format !== FORMAT || typeof record.version !== 'number') throw damaged;
  if (record.version > VERSION)
    throw new ImportError(`${path} is from a newer Mudlark: its version is ${record.version}.`);
  if (typeof record.files !== 'object' || !record.files) throw damaged;
  const entries = Object.entries(record.files);
  if (entries.some(([name, digest]) => !PLAIN_PATH.test(name) || typeof digest !== 'string')) throw damaged;
  return new Map(entries as [string, string][]);
}

export function writeRecord(folder: string, digests: ReadonlyMap<string, string>): void {
  const files = Object.fromEntries([...digests].sort(([one], [other]) => (one < other ? -1 : 1)));
  const temporary = join(folder, `.${NAME}.new`);
  writeFileSync(temporary, `${JSON.stringify({ format: FORMAT, version: VERSION, files }, null, 1)}\n`);
  renameSync(temporary, join(folder, NAME));
}
