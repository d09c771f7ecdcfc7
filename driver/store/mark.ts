/**
 * The file by which a snapshot knows its store. It is written when a snapshot is taken, and removed before the store
 * next changes.
 */
import { existsSync } from 'node:fs';
import { open, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { syncFolder } from './folder.ts';

const MARK = 'MARK';

export async function readMark(folder: string): Promise<string | undefined> {
  const file = join(folder, MARK);
  return existsSync(file) ? readFile(file, 'latin1') : undefined;
}

export async function writeMark(folder: string, mark: string): Promise<void> {
  const handle = await open(join(folder, MARK), 'w', 0o600);
  try {
    await handle.writeFile(mark);
    await handle.sync();
  } finally {
    await handle.close();
  }
  await syncFolder(folder);
}

export async function removeMark(folder: string): Promise<void> {
  await rm(join(folder, MARK), { force: true });
  await syncFolder(folder);
}
