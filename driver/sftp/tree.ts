/** The mudlib on the disk, by names that the master has approved. The host's errors pass through. */
import * as fs from 'node:fs';
import { LpcError } from '../values/error.ts';
import type { Files } from '../world/files/files.ts';
import { refuse, STATUS } from './packets.ts';
import type { Times } from './packets.ts';

export type TreeFiles = Pick<Files, 'hostPath' | 'list' | 'rename' | 'stat' | 'writeAtomically' | 'writes'>;

export function timesOf({ atimeMs, mtimeMs }: fs.Stats): Times {
  return { accessed: Math.floor(atimeMs / 1000), modified: Math.floor(mtimeMs / 1000) };
}

export function missing(): never {
  refuse(STATUS.MISSING, 'There is no such file or folder.');
}

export class Tree {
  constructor(private readonly files: TreeFiles) {}

  /** Links are followed, as far as LPC may follow them. All but files and folders count as missing. */
  stat(name: string): fs.Stats | undefined {
    const stats = this.files.stat(name);
    return stats?.isFile() || stats?.isDirectory() ? stats : undefined;
  }

  list(name: string): string[] {
    return (this.stat(name)?.isDirectory() && this.files.list(`${name}/`)) || missing();
  }

  open(name: string): number {
    return fs.openSync(this.hostPath(name), 'r');
  }

  read(name: string): Buffer {
    return fs.readFileSync(this.hostPath(name));
  }

  space(): fs.BigIntStatsFs {
    return fs.statfsSync(this.hostPath('.'), { bigint: true });
  }

  /** The file keeps the mode that the admin gave it. */
  replace(name: string, content: Buffer): void {
    const [path, old] = [this.toChange(name), this.stat(name)];
    this.files.writeAtomically(name, content);
    if (old) fs.chmodSync(path, old.mode & 0o777);
  }

  setTimes(name: string, { accessed, modified }: Times): void {
    // SFTP has whole seconds, but the driver tells the versions of a source file by their times.
    const fraction = (performance.now() % 999) / 1000;
    fs.utimesSync(this.toChange(name), accessed, modified + fraction);
  }

  rename(from: string, to: string): void {
    for (const name of [from, to]) this.toChange(name);
    if (!this.files.rename(from, to)) refuse(STATUS.FAILURE, 'It cannot be moved there.');
  }

  remove(name: string): void {
    fs.unlinkSync(this.toChange(name));
  }

  makeFolder(name: string): void {
    fs.mkdirSync(this.toChange(name));
  }

  removeFolder(name: string): void {
    fs.rmdirSync(this.toChange(name));
  }

  private toChange(name: string): string {
    this.files.writes++;
    return this.hostPath(name);
  }

  private hostPath(name: string): string {
    try {
      return this.files.hostPath(name);
    } catch (error) {
      if (error instanceof LpcError) refuse(STATUS.DENIED, error.message.trim());
      throw error;
    }
  }
}
