/**
 * SQLite's levels of locking, among the connections of this process: any number may read, one may prepare a
 * change beside them, and it may write to the file once it is alone.
 */
import { fstatSync, realpathSync } from 'node:fs';
import { LOCK } from './api.ts';
import { LockFolder } from './lock-folder.ts';

interface LockedFile {
  readonly folder: LockFolder;
  readers: number;
  /** One of the readers. */
  writer: FileLock | undefined;
}

/** By device and inode, since a file may have several names. */
const lockedFiles = new Map<string, LockedFile>();

/** What one connection holds of one database file. */
export class FileLock {
  private level: number = LOCK.none;
  private readonly key: string;
  private readonly folder: LockFolder;

  constructor(path: string, descriptor: number) {
    const { dev, ino } = fstatSync(descriptor, { bigint: true });
    this.key = `${dev} ${ino}`;
    this.folder = new LockFolder(realpathSync.native(path), ino);
  }

  /** Asked by a reader, beside which no other process writes. Without a writer, a journal is a crash's. */
  get hasWriter(): boolean {
    return lockedFiles.get(this.key)?.writer !== undefined;
  }

  /** False if the file is busy. */
  raiseTo(level: number): boolean {
    if (level <= this.level) return true;
    const file = lockedFiles.get(this.key) ?? { folder: this.folder, readers: 0, writer: undefined };
    if (level === LOCK.shared) {
      if (file.writer && file.writer.level >= LOCK.pending) return false;
      if (file.readers === 0 && !file.folder.take('read')) return false;
      file.readers++;
      lockedFiles.set(this.key, file);
    } else if (file.writer !== this) {
      if (file.writer || !file.folder.take('write')) return false;
      file.writer = this;
    }
    this.level = level === LOCK.exclusive && file.readers > 1 ? LOCK.pending : level;
    return this.level === level;
  }

  lowerTo(level: number): void {
    const file = lockedFiles.get(this.key);
    if (!file || level >= this.level) return;
    this.level = level;
    if (file.writer === this) {
      file.writer = undefined;
      file.folder.release('write');
    }
    if (level === LOCK.none && --file.readers === 0) {
      lockedFiles.delete(this.key);
      file.folder.release('read');
    }
  }
}
