/**
 * Only one process can open a store. So that it can be backed up meanwhile, that process sends a backup to
 * whoever connects to the Unix socket in the store's folder.
 */
import { once } from 'node:events';
import { chmod, mkdtemp, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatBackup, parseBackup } from './backup-format.ts';
import type { Entries } from './backup-format.ts';
import { entriesOf, writeBackup } from './backup.ts';
import { causeOf, explained, StoreError, StoreInUse } from './error.ts';
import { isStore, openData } from './folder.ts';
import type { Store } from './store.ts';

const SOCKET = 'backup.sock';
/** The systems' limits for a socket's path begin at 104 bytes. */
const LONGEST_PATH = 100;
const PATIENCE_MILLISECONDS = 60_000;

/** A deep folder is reached through a link that lasts as long as `use`. */
async function withSocketPath<Result>(
  folder: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = resolve(folder, SOCKET);
  if (Buffer.byteLength(path) <= LONGEST_PATH) return use(path);
  const shortcut = await mkdtemp(join(tmpdir(), 'mudlark-'));
  try {
    await symlink(resolve(folder), join(shortcut, 'store'));
    return await use(join(shortcut, 'store', SOCKET));
  } finally {
    await rm(shortcut, { recursive: true });
  }
}

function limitPatience(socket: Socket): Socket {
  return socket.setTimeout(PATIENCE_MILLISECONDS, () => socket.destroy(new Error('no answer for a minute')));
}

/** Gives the function that stops it. Rejects with a StoreError. */
export function serveBackups(store: Store): Promise<() => Promise<void>> {
  const path = join(store.folder, SOCKET);
  const server = createServer((socket) => {
    // The other end reports a backup that breaks off.
    pipeline(formatBackup(store.snapshot()), limitPatience(socket)).catch(() => {});
  });
  return explained(`Cannot listen on ${path}, so "mudlark backup" needs the game stopped`, async () => {
    // We hold the store's lock, so a socket that is there was left by a crash.
    await rm(path, { force: true });
    await withSocketPath(store.folder, (place) => once(server.listen(place), 'listening'));
    server.on('error', () => {});
    await chmod(path, 0o600);
    return () => {
      server.close();
      return rm(path, { force: true });
    };
  });
}

export async function* entriesFromDriver(folder: string): Entries {
  try {
    const socket = await withSocketPath(folder, async (place) => {
      const connecting = limitPatience(connect(place));
      await once(connecting, 'connect');
      // Reading the socket throws its error.
      return connecting.on('error', () => {});
    });
    yield* parseBackup(socket, 'what it sent');
  } catch (error) {
    const cause = causeOf(error).replace(/\.$/, '');
    throw new StoreError(`The process that has the store ${folder} open gave no backup: ${cause}.`);
  }
}

async function* entriesFromFolder(folder: string): Entries {
  const database = await openData(folder).catch((error: unknown) => {
    if (!(error instanceof StoreInUse)) throw error;
  });
  try {
    yield* database ? entriesOf(database) : entriesFromDriver(folder);
  } finally {
    await database?.close();
  }
}

/** Works whether or not a driver has the store open. Gives the number of entries. */
export async function backUpFolder(folder: string, file: string, overwrites: boolean): Promise<number> {
  if (!isStore(folder)) throw new StoreError(`There is no store in ${folder}.`);
  return writeBackup(entriesFromFolder(folder), file, overwrites);
}
