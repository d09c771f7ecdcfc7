/** SQLite's "virtual file system" (`sqlite3_vfs` and `sqlite3_io_methods`) on Node's files. */
import { randomFillSync, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LOCK, OPEN, RESULT } from './api.ts';
import type { Engine } from './engine.ts';
import type { FileNames } from './file-names.ts';
import { FileLock } from './locks.ts';

interface VfsUser {
  readonly names: FileNames;
  /** Until when the running statement may wait, by `performance.now()`. */
  readonly deadline: number;
  readonly waitsForDisk: boolean;
}

interface OpenFile {
  readonly descriptor: number;
  /** Only a database has one. */
  lock?: FileLock;
  /** The folder of a journal that has not been synced yet. */
  unsyncedFolder?: string | undefined;
}

const LONGEST_NAME = 4096;
const OWNER_ONLY = 0o600;
const SECTOR = 4096;
const UNIX_EPOCH_IN_JULIAN_MILLISECONDS = 210_866_760_000_000n;
const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL } = fs.constants;

function syncFolder(path: string): void {
  try {
    const folder = fs.openSync(path, 'r');
    try {
      fs.fsyncSync(folder);
    } finally {
      fs.closeSync(folder);
    }
  } catch {
    // Not every system can, and SQLite's own layer goes on too.
  }
}

/** For sorting and temporary tables. It has no name, so that a crash leaves nothing. */
function openTemporary(): OpenFile {
  const path = join(tmpdir(), `mudlark-sqlite-${randomUUID()}`);
  const descriptor = fs.openSync(path, O_RDWR | O_CREAT | O_EXCL, OWNER_ONLY);
  fs.unlinkSync(path);
  return { descriptor };
}

export class Vfs {
  /** By the address of their `sqlite3_file`. */
  private readonly files = new Map<number, OpenFile>();
  private readonly fileMethods: number;

  constructor(
    private readonly engine: Engine,
    private readonly user: VfsUser,
  ) {
    this.fileMethods = this.makeFileMethods();
    engine.api.sqlite3_vfs_register(this.makeVfs(), 1);
  }

  abandon(): void {
    for (const address of this.files.keys()) this.close(address);
  }

  /** An exception must not pass through SQLite. Without a result, the method has succeeded. */
  private method(
    parameters: string,
    action: (...args: never[]) => number | void,
    failure: number = RESULT.ioError,
  ): number {
    return this.engine.functionPointer(parameters, (...args) => {
      try {
        return action(...args) ?? RESULT.ok;
      } catch (error) {
        return (error as NodeJS.ErrnoException).code === 'ENOSPC' ? RESULT.full : failure;
      }
    });
  }

  // prettier-ignore
  private makeVfs(): number {
    const { engine } = this;
    const [version, fileSize, unused] = [2, 4, 0];
    return engine.struct([
      version, fileSize, LONGEST_NAME, unused, engine.copyIn('mudlark'), unused,
      this.method('iiiii', (_, name: number, file: number, flags: number, result: number) => this.open(name, file, flags, result), RESULT.cannotOpen),
      this.method('iii', (_, name: number, mustSync: number) => this.remove(engine.textAt(name), mustSync !== 0)),
      this.method('iiii', (_, name: number, _kind, result: number) => this.answer(result, this.exists(engine.textAt(name)))),
      this.method('iiii', (_, name: number, room: number, result: number) => this.writeFullName(engine.textAt(name), room, result)),
      // These four would load extensions.
      unused, unused, unused, unused,
      this.method('iii', (_, size: number, result: number) => (randomFillSync(engine.bytes, result, size), size)),
      this.method('ii', (_, microseconds: number) => this.sleep(microseconds)),
      // The time as a float, and the last error.
      unused, unused,
      this.method('ii', (_, result: number) => void engine.bytes.writeBigInt64LE(BigInt(Date.now()) + UNIX_EPOCH_IN_JULIAN_MILLISECONDS, result)),
    ]);
  }

  // prettier-ignore
  private makeFileMethods(): number {
    const { engine } = this;
    // This version has no shared memory, which a write-ahead log needs unless its file is locked for good.
    const version = 1;
    return engine.struct([
      version,
      this.method('i', (file: number) => this.close(file)),
      this.method('iiij', (file: number, data: number, size: number, offset: bigint) => this.read(file, data, size, Number(offset))),
      this.method('iiij', (file: number, data: number, size: number, offset: bigint) => this.write(file, data, size, Number(offset))),
      this.method('ij', (file: number, size: bigint) => fs.ftruncateSync(this.at(file).descriptor, Number(size))),
      this.method('ii', (file: number) => this.sync(this.at(file))),
      this.method('ii', (file: number, result: number) => void engine.bytes.writeBigInt64LE(BigInt(fs.fstatSync(this.at(file).descriptor).size), result)),
      this.method('ii', (file: number, level: number) => (this.at(file).lock?.raiseTo(level) === false ? RESULT.busy : RESULT.ok)),
      this.method('ii', (file: number, level: number) => this.at(file).lock?.lowerTo(level)),
      this.method('ii', (file: number, result: number) => this.answer(result, this.at(file).lock?.hasWriter ?? false)),
      // No file controls, the size of a sector, and no promises about the device.
      this.method('iii', () => RESULT.notFound),
      this.method('i', () => SECTOR),
      this.method('i', () => 0),
    ]);
  }

  private at(address: number): OpenFile {
    return this.files.get(address) as OpenFile;
  }

  private answer(result: number, isSo: boolean): void {
    this.engine.bytes.writeInt32LE(Number(isSo), result);
  }

  private open(name: number, address: number, flags: number, result: number): void {
    const { bytes } = this.engine;
    bytes.writeInt32LE(0, address);
    if (result) bytes.writeInt32LE(flags, result);
    this.files.set(address, name ? this.openNamed(this.engine.textAt(name), flags) : openTemporary());
    bytes.writeInt32LE(this.fileMethods, address);
  }

  private openNamed(name: string, flags: number): OpenFile {
    const isRecovering = flags & OPEN.superJournal && flags & OPEN.readOnly;
    const path = isRecovering ? this.user.names.recoveryPathOf(name) : this.user.names.pathOf(name);
    if (path === undefined) throw new Error(`${name} is not admitted.`);
    const creation = (flags & OPEN.create ? O_CREAT : 0) | (flags & OPEN.exclusive ? O_EXCL : 0);
    const descriptor = fs.openSync(path, (flags & OPEN.readWrite ? O_RDWR : O_RDONLY) | creation, OWNER_ONLY);
    if (!(flags & OPEN.mainDatabase))
      return { descriptor, unsyncedFolder: creation ? dirname(path) : undefined };
    try {
      return { descriptor, lock: new FileLock(path, descriptor) };
    } catch (error) {
      fs.closeSync(descriptor);
      throw error;
    }
  }

  private close(address: number): void {
    const { descriptor, lock } = this.at(address);
    this.files.delete(address);
    lock?.lowerTo(LOCK.none);
    fs.closeSync(descriptor);
  }

  private read(address: number, data: number, size: number, offset: number): number {
    const { bytes } = this.engine;
    for (let done = 0; done < size;) {
      const count = fs.readSync(this.at(address).descriptor, bytes, data + done, size - done, offset + done);
      if (count === 0) return (bytes.fill(0, data + done, data + size), RESULT.shortRead);
      done += count;
    }
    return RESULT.ok;
  }

  private write(address: number, data: number, size: number, offset: number): void {
    const { descriptor } = this.at(address);
    for (let done = 0; done < size;)
      done += fs.writeSync(descriptor, this.engine.bytes, data + done, size - done, offset + done);
  }

  /** A journal protects from a power cut only if its name is on the disk too. */
  private sync(file: OpenFile): void {
    if (!this.user.waitsForDisk) return;
    fs.fsyncSync(file.descriptor);
    if (file.unsyncedFolder) syncFolder(file.unsyncedFolder);
    file.unsyncedFolder = undefined;
  }

  private remove(name: string, mustSync: boolean): void {
    const path = this.user.names.removablePathOf(name);
    if (path === undefined) return;
    fs.rmSync(path, { force: true });
    if (mustSync && this.user.waitsForDisk) syncFolder(dirname(path));
  }

  /** As in SQLite's own layer, an empty file counts as none. */
  private exists(name: string): boolean {
    const path = this.user.names.recoveryPathOf(name);
    return path !== undefined && (fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0) > 0;
  }

  private writeFullName(given: string, room: number, result: number): number {
    const name = Buffer.from(`${this.user.names.fullName(given)}\0`);
    if (name.length > room) return RESULT.cannotOpen;
    this.engine.bytes.set(name, result);
    return RESULT.ok;
  }

  /** For `PRAGMA busy_timeout`. */
  private sleep(microseconds: number): number {
    const milliseconds = Math.min(microseconds / 1000, this.user.deadline - performance.now());
    if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    return microseconds;
  }
}
