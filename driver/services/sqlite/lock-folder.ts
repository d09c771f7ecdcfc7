/**
 * Keeps drivers that share a database apart. Node has no file locks, so a process that reads or writes `NAME`
 * leaves a mark in the folder `NAME.lock`, and then looks for the marks of others. The mark of a process that
 * has ended counts for nothing, and neither does an empty folder.
 */
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

export type Use = 'read' | 'write';

const MARK = /^(read|write)-(\d+)-(\d+)-(\d+)$/;
const UNKNOWN_START = '0';
/** Where no folder can be made, no journal can either, so nobody writes. */
const READ_ONLY_FOLDER = ['EACCES', 'EPERM', 'EROFS'];
const FULL_DISK = ['ENOSPC', 'EDQUOT'];

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function tryTo(action: () => void): void {
  try {
    action();
  } catch {
    // Another process has done it, or still needs the folder.
  }
}

/** Tells a process from a later one with its id, where the system says when it began. */
function startOf(pid: number): string {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, ...fields] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? 'ended' : fields[18];
  } catch {
    return UNKNOWN_START;
  }
}

function isAnotherLiveProcess(pid: number, start: string): boolean {
  if (pid === process.pid || pid === 0) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  return [start, UNKNOWN_START].includes(startOf(pid));
}

let ownStart: string | undefined;

export class LockFolder {
  private readonly folder: string;

  /** `inode` is the database's: a copy of the mudlib takes the marks along, but they are not about the copy. */
  constructor(
    database: string,
    private readonly inode: bigint,
  ) {
    this.folder = `${database}.lock`;
  }

  /** False if another process is in the way. To write, this one must be reading already. */
  take(use: Use): boolean {
    try {
      this.leaveMark(use);
    } catch (error) {
      if (use === 'read' && READ_ONLY_FOLDER.includes(codeOf(error))) return true;
      if (use === 'read' && FULL_DISK.includes(codeOf(error))) return !this.isInTheWay(use);
      throw error;
    }
    if (!this.isInTheWay(use)) return true;
    this.release(use);
    return false;
  }

  release(use: Use): void {
    tryTo(() => unlinkSync(join(this.folder, this.markFor(use))));
    if (use === 'read') tryTo(() => rmdirSync(this.folder));
  }

  private markFor(use: Use): string {
    return `${use}-${this.inode}-${process.pid}-${(ownStart ??= startOf(process.pid))}`;
  }

  private leaveMark(use: Use): void {
    for (let triesLeft = 5; ; triesLeft--) {
      try {
        if (use === 'read') mkdirSync(this.folder);
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
      try {
        return closeSync(openSync(join(this.folder, this.markFor(use)), 'w'));
      } catch (error) {
        // Another process has just removed the empty folder.
        if (codeOf(error) !== 'ENOENT' || triesLeft === 0) throw error;
      }
    }
  }

  private isInTheWay(use: Use): boolean {
    let names: string[] = [];
    tryTo(() => (names = readdirSync(this.folder)));
    return names.some((name) => {
      const [, theirUse, inode, pid, start] = MARK.exec(name) ?? [];
      if (!theirUse || name === this.markFor(theirUse as Use)) return false;
      if (BigInt(inode) === this.inode && isAnotherLiveProcess(Number(pid), start))
        return use === 'write' || theirUse === 'write';
      tryTo(() => unlinkSync(join(this.folder, name)));
      return false;
    });
  }
}
