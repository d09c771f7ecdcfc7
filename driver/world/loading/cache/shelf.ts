/**
 * The folder of the cache. An entry is the file `K/KEY`, where K is the key's first digit. It appears by a rename
 * and is never changed, so drivers need no lock. It is not synced: its checksum finds what a crash has left.
 *
 * Each of the sixteen folders has its share of the size limit, so that trimming never has to look at all files.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { attempt } from '../../files/files.ts';

export interface Shelved {
  readonly text: string;
  readonly bytes: Uint8Array;
}

const FOLDERS = 16;
const CHECKSUM_BYTES = 32;
/** The checksum, and then the length of the text. */
const HEAD_BYTES = CHECKSUM_BYTES + 4;
const BLOCK = 4096;
/** Trimming leaves some room, so that it is rare. */
const KEPT_SHARE = 0.75;
/** Entries and their drafts. No other file is ever removed. */
const OUR_FILE = /^[0-9a-f]{32}(\.\w+)?$/;
const WRITABLE_BY_OTHERS = 0o022;

function checksumOf(key: string, file: Buffer): Buffer {
  return createHash('sha256').update(key).update(file.subarray(CHECKSUM_BYTES)).digest();
}

function onDisk(size: number): number {
  return Math.ceil(size / BLOCK) * BLOCK;
}

function isOursAlone({ uid, mode }: fs.Stats): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

/** Where a folder really is, or would be. */
function realPath(path: string): string {
  return attempt(() => fs.realpathSync.native(path)) ?? join(realPath(dirname(path)), basename(path));
}

function contains(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

export class Shelf {
  /** By the first digit: the bytes in that folder, as far as this driver knows. */
  private readonly sizes = new Map<string, number>();
  private readonly draftSuffix = `.${process.pid}x${Math.random().toString(36).slice(2)}`;
  private hasComplained = false;

  private constructor(
    private readonly folder: string,
    private readonly folderLimit: number,
    private readonly notice: (text: string) => void,
  ) {}

  /** Undefined, with a notice, if the folder cannot be made or someone else could put code there. */
  static open(
    given: string,
    limit: number,
    mudlib: string,
    notice: (text: string) => void,
  ): Shelf | undefined {
    const refuse = (reason: string): undefined =>
      void notice(`The program cache ${given} is not used: ${reason}. See --program-cache.`);
    const [folder, root] = [realPath(given), realPath(mudlib)];
    if (contains(root, folder)) return refuse('it is inside the mudlib, where LPC can write');
    if (contains(folder, root) && /^[0-9a-f](\/|$)/.test(root.slice(folder.length + 1)))
      return refuse('the mudlib is inside it');
    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!isOursAlone(fs.statSync(folder))) return refuse('another user owns it or may write to it');
    } catch (error) {
      return refuse((error as Error).message);
    }
    return new Shelf(folder, limit / FOLDERS, notice);
  }

  read(key: string): Shelved | undefined {
    const file = this.readFile(`${this.folder}/${key[0]}/${key}`);
    if (!file || checksumOf(key, file).compare(file, 0, CHECKSUM_BYTES) !== 0) return undefined;
    const end = HEAD_BYTES + file.readUInt32LE(CHECKSUM_BYTES);
    // A copy, so that the program does not keep the whole file.
    return { text: file.toString('utf8', HEAD_BYTES, end), bytes: new Uint8Array(file.subarray(end)) };
  }

  write(key: string, { text, bytes }: Shelved): void {
    const textBytes = Buffer.byteLength(text);
    const file = Buffer.allocUnsafe(HEAD_BYTES + textBytes + bytes.length);
    if (onDisk(file.length) > this.folderLimit) return;
    file.writeUInt32LE(textBytes, CHECKSUM_BYTES);
    file.write(text, HEAD_BYTES);
    file.set(bytes, HEAD_BYTES + textBytes);
    file.set(checksumOf(key, file));
    const path = `${this.folder}/${key[0]}/${key}`;
    const draft = path + this.draftSuffix;
    try {
      this.makeRoom(key[0], onDisk(file.length));
      fs.writeFileSync(draft, file, { flag: 'wx', mode: 0o600 });
      fs.renameSync(draft, path);
    } catch (error) {
      attempt(() => fs.unlinkSync(draft));
      // The folder may have been removed, and is then made again.
      this.sizes.delete(key[0]);
      if (this.hasComplained || (error as NodeJS.ErrnoException).code === 'ENOENT') return;
      this.hasComplained = true;
      this.notice(`Cannot write to the program cache: ${(error as Error).message}. See --program-cache.`);
    }
  }

  private readFile(path: string): Buffer | undefined {
    const stats = attempt(() => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (!stats?.isFile() || !isOursAlone(stats) || stats.size < HEAD_BYTES || stats.size > this.folderLimit)
      return undefined;
    return attempt(() => {
      const descriptor = fs.openSync(path, 'r');
      try {
        const file = Buffer.allocUnsafe(stats.size);
        return fs.readSync(descriptor, file, 0, file.length, 0) === file.length ? file : undefined;
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  private makeRoom(digit: string, needed: number): void {
    const known = this.sizes.get(digit);
    const size = known !== undefined && known + needed <= this.folderLimit ? known : this.trim(digit, needed);
    this.sizes.set(digit, size + needed);
  }

  /** Removes the files that were used longest ago, if need be. Gives the size that is left. */
  private trim(digit: string, needed: number): number {
    const folder = `${this.folder}/${digit}`;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const files = fs.readdirSync(folder).flatMap((name) => {
      const path = `${folder}/${name}`;
      const stats = OUR_FILE.test(name) && fs.lstatSync(path, { throwIfNoEntry: false });
      return stats ? { path, size: onDisk(stats.size), used: Math.max(stats.atimeMs, stats.mtimeMs) } : [];
    });
    let total = files.reduce((sum, { size }) => sum + size, 0);
    if (total + needed <= this.folderLimit) return total;
    for (const { path, size } of files.sort((a, b) => a.used - b.used)) {
      if (total + needed <= this.folderLimit * KEPT_SHARE) break;
      fs.rmSync(path, { force: true });
      total -= size;
    }
    return total;
  }
}
