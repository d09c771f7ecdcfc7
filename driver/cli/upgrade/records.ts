/** The files that upgrades keep for themselves: gzipped JSON that names its `kind` and the `format` of that. */
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readIfFile } from './disk.ts';
import { UpgradeError } from './error.ts';

export interface RecordKind<Content> {
  readonly kind: string;
  readonly format: number;
  /** What to do about a damaged one. */
  readonly remedy: string;
  /** Throws if the fields do not fit. */
  parse(fields: Record<string, unknown>): Content;
}

/** Text is kept as text, which compresses much better. */
export type StoredData = string | { base64: string };

export function storeData(data: Buffer): StoredData {
  return isUtf8(data) ? data.toString() : { base64: data.toString('base64') };
}

export function loadData(stored: unknown): Buffer {
  return typeof stored === 'string'
    ? Buffer.from(stored)
    : Buffer.from(loadText((stored as { base64: unknown }).base64), 'base64');
}

export function loadText(stored: unknown): string {
  if (typeof stored !== 'string') throw new TypeError('a text is missing');
  return stored;
}

/** A name within the world. */
export function loadName(stored: unknown): string {
  const name = loadText(stored);
  if (/[\\:\p{Cc}]/u.test(name) || name.split('/').some((part) => ['', '.', '..'].includes(part)))
    throw new TypeError('it names a file outside the world');
  return name;
}

export function digestOf(parts: readonly (string | Buffer | undefined)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part?.length}:`).update(part ?? '');
  return hash.digest('hex');
}

export function encodeRecord({ kind, format }: RecordKind<unknown>, fields: object): Buffer {
  return gzipSync(JSON.stringify({ kind, format, ...fields }));
}

/** Undefined if there is no such file. */
export function readRecord<Content>(path: string, expected: RecordKind<Content>): Content | undefined {
  const data = readIfFile(path);
  if (!data) return undefined;
  try {
    const fields = JSON.parse(gunzipSync(data).toString()) as Record<string, unknown>;
    if (fields.kind !== expected.kind || typeof fields.format !== 'number')
      throw new TypeError(`it is no ${expected.kind}`);
    if (fields.format > expected.format)
      throw new UpgradeError(
        `${path} has format ${fields.format}, which is newer than this Mudlark's (${expected.format}). Install a newer Mudlark.`,
      );
    return expected.parse(fields);
  } catch (error) {
    if (error instanceof UpgradeError) throw error;
    throw new UpgradeError(`${path} is damaged: ${(error as Error).message}. ${expected.remedy}`);
  }
}
