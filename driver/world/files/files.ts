/**
 * The mudlib's files. LPC gives a *path*; once the master has approved it, it is a *name*, relative to the
 * mudlib and free of `..`. Only `Files` turns a name into something that the host can open.
 */
import * as fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { H_FILE_ENCODING } from '../../constants/driver-hook.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { findEncoding } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { raise } from '../../values/error.ts';
import type { WorldConfig } from '../config.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { Evaluator } from '../running/evaluator.ts';
import { mayOpen } from './links.ts';
import { withoutLeadingSlashes } from './paths.ts';
import { PlainFolders } from './plain-folders.ts';
import { Spelling } from './spelling.ts';

const ESCAPES_MUDLIB = sep === '/' ? /(^|\/)\.\.(\/|$)|\0/ : /(^|[/\\])\.\.[. ]*([/\\]|$)|[\0:]/;
const MAY_BE_MISSING = { throwIfNoEntry: false };

/** Whether an exception is the host's refusal of a file operation. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'errno' in error && 'syscall' in error;
}

/** The host's words for its refusal, such as "No such file or directory". They hold no path of the host. */
export function reasonOf({ errno = 0, code }: NodeJS.ErrnoException): string {
  const reason =
    code === 'EISDIR' ? 'is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? 'unknown error');
  return reason[0].toUpperCase() + reason.slice(1);
}

/** The result of a file operation, or undefined if the host refuses it. */
export function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

/** Null if the host refuses. A missing file is common, and costs no exception. */
function statOf(path: string, followsLink: boolean): fs.Stats | undefined | null {
  try {
    return (followsLink ? fs.statSync : fs.lstatSync)(path, MAY_BE_MISSING);
  } catch (error) {
    if (isSystemError(error)) return null;
    throw error;
  }
}

/** A regular file that may be opened. */
export interface FoundFile {
  readonly name: string;
  readonly stats: fs.Stats;
  readonly isForCompiler: boolean;
  /** `Files.writes` when it was found. */
  readonly writes: number;
}

export interface FilesNeeds {
  readonly config: Pick<
    WorldConfig,
    'allowFilenameSpaces' | 'isDryRun' | 'mirror' | 'mudlib' | 'outsideLinks'
  >;
  readonly evaluator: Pick<Evaluator, 'count' | 'isEvaluating'>;
  readonly hooks: Pick<Hooks, 'text'>;
  readonly master: Pick<Master, 'apply' | 'object'>;
}

export class Files {
  /** Counts the operations that may have changed a file, so that what is remembered of files can be dropped. */
  writes = 0;
  private root: string | undefined = undefined;
  private spelling: Spelling | undefined = undefined;
  private folders: PlainFolders | undefined = undefined;

  constructor(private readonly needs: FilesNeeds) {}

  /** Whether LPC may use the name, whatever the master says. */
  isLegal(name: string): boolean {
    return !ESCAPES_MUDLIB.test(name) && (this.needs.config.allowFilenameSpaces || !name.includes(' '));
  }

  /** Raises if the name leads out of the mudlib. */
  hostPath(name: string, isForCompiler = false): string {
    if (ESCAPES_MUDLIB.test(name)) raise(`Illegal path '${name}'`);
    this.needs.config.mirror?.fetchForChange(name);
    if (!this.isSpelledRight(name)) raise(`Illegal path '${name}': the disk spells it differently.`);
    if (!this.staysInside(name, isForCompiler))
      raise(`Illegal path '${name}': a link leads out of the mudlib. See --outside-links.`);
    return `${this.realRoot}/${name}`;
  }

  private get realRoot(): string {
    const { mirror, mudlib } = this.needs.config;
    return (this.root ??= mirror?.root ?? attempt(() => fs.realpathSync.native(mudlib)) ?? resolve(mudlib));
  }

  private mayOpen(name: string, isForCompiler: boolean): boolean {
    this.needs.config.mirror?.fetch(name);
    return this.isSpelledRight(name) && this.staysInside(name, isForCompiler);
  }

  private isSpelledRight(name: string): boolean {
    return (this.spelling ??= new Spelling(this.realRoot)).isExact(name);
  }

  private staysInside(name: string, isForCompiler: boolean): boolean {
    const { outsideLinks } = this.needs.config;
    if (outsideLinks === 'all') return true;
    const path = `${this.realRoot}/${name}`;
    const stats = statOf(path, false);
    if (stats !== null && !stats?.isSymbolicLink() && this.hasPlainWay(name)) return true;
    return mayOpen(path, this.realRoot, outsideLinks, isForCompiler);
  }

  private hasPlainWay(name: string): boolean {
    return (this.folders ??= new PlainFolders(this.realRoot, this.needs.evaluator)).leadTo(name);
  }

  /** Asks `valid_read()`. Gives the name to use, or undefined if it refuses; raises for an illegal one. */
  checkRead(path: string, operation: string, caller: Self = vm.self): string | undefined {
    return this.check('valid_read', path, operation, caller);
  }

  /** The same with `valid_write()`. */
  checkWrite(path: string, operation: string, caller: Self = vm.self): string | undefined {
    if (this.needs.config.isDryRun) return operation === 'sl_open' ? ':memory:' : undefined;
    const name = this.check('valid_write', path, operation, caller);
    this.writes++;
    return name;
  }

  private check(apply: string, path: string, operation: string, caller: Self): string | undefined {
    const answer = this.needs.master.apply(apply, [path, caller.euid ?? 0, operation, caller.current()]);
    if (answer === undefined || answer === 0) return undefined;
    const name = withoutLeadingSlashes(typeof answer === 'string' ? answer : path) || '.';
    return this.isLegal(name) ? name : raise(`Illegal path '${name}' for ${operation}() by ${caller.name}`);
  }

  /** Undefined if there is no such file or directory. */
  stat(name: string, isForCompiler = false): fs.Stats | undefined {
    if (ESCAPES_MUDLIB.test(name)) return undefined;
    const { mirror, outsideLinks } = this.needs.config;
    mirror?.fetch(name);
    const path = `${this.realRoot}/${name}`;
    const stats = statOf(path, outsideLinks === 'all');
    if (!stats || !this.isSpelledRight(name)) return undefined;
    if (outsideLinks === 'all' || (!stats.isSymbolicLink() && this.hasPlainWay(name))) return stats;
    if (!mayOpen(path, this.realRoot, outsideLinks, isForCompiler)) return undefined;
    return stats.isSymbolicLink() ? (statOf(path, true) ?? undefined) : stats;
  }

  /** Undefined if there is no regular file of that name. */
  find(name: string, isForCompiler = false): FoundFile | undefined {
    const stats = this.stat(name, isForCompiler);
    return stats?.isFile() ? { name, stats, isForCompiler, writes: this.writes } : undefined;
  }

  /** Opens a file for `use`. Undefined if it has gone, or the host refuses. */
  withOpen<Result>(
    found: FoundFile,
    flags: 'r' | 'r+',
    use: (descriptor: number, size: number) => Result,
  ): Result | undefined {
    // A hook that ran since may have put something else in its place.
    const file = found.writes === this.writes ? found : this.find(found.name, found.isForCompiler);
    if (!file) return undefined;
    return attempt(() => {
      const descriptor = fs.openSync(`${this.realRoot}/${file.name}`, flags);
      try {
        return use(descriptor, file.stats.size);
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  /** All of a file. Undefined as for `withOpen()`. */
  read(file: FoundFile): Buffer | undefined {
    return this.withOpen(file, 'r', (descriptor, size) => {
      // The byte to spare shows whether another program has changed the size meanwhile.
      const data = Buffer.allocUnsafe(size + 1);
      const isWhole = fs.readSync(descriptor, data, 0, size + 1, 0) === size;
      return isWhole ? data.subarray(0, size) : fs.readFileSync(descriptor);
    });
  }

  /** The entries of a folder. Of one outside the mudlib, only those that the compiler may read. */
  list(folder: string): string[] | undefined {
    if (ESCAPES_MUDLIB.test(folder)) return undefined;
    const unfetched = this.needs.config.mirror?.unfetchedIn(folder) ?? [];
    if (!this.isSpelledRight(folder)) return undefined;
    const path = `${this.realRoot}/${folder}`;
    const names = fs.existsSync(path) ? attempt(() => fs.readdirSync(path).concat(unfetched)) : undefined;
    if (!names) return undefined;
    return this.mayOpen(folder, false) ? names : names.filter((name) => this.mayOpen(folder + name, true));
  }

  /** Whether there is a regular file of that name. */
  exists(name: string): boolean {
    return this.stat(name)?.isFile() ?? false;
  }

  /** The encoding of that name, or else that of H_FILE_ENCODING; undefined if it is to be detected. */
  encodingOf(path: string, given?: string): Encoding | undefined {
    const { hooks, master } = this.needs;
    const name = given ?? hooks.text(H_FILE_ENCODING, master.object, [path]);
    return name === undefined ? undefined : (findEncoding(name) ?? raise(`Unsupported encoding '${name}'.`));
  }

  /** False if the host refuses. */
  rename(from: string, to: string): boolean {
    const [source, target] = [this.hostPath(from), this.hostPath(to)];
    this.needs.config.mirror?.fetchTree(from);
    // What moves may be a link, or hold one.
    this.folders?.forget();
    return attempt(() => (fs.renameSync(source, target), true)) ?? false;
  }

  /** Readers see the old content or the new, never a part. Throws the host's error if it fails. */
  writeAtomically(name: string, data: Uint8Array | string): void {
    this.replace(name, (temporary) => fs.writeFileSync(temporary, data));
  }

  copyAtomically(from: string, to: string): void {
    this.replace(to, (temporary) => fs.copyFileSync(this.hostPath(from), temporary));
  }

  private replace(name: string, fill: (temporary: string) => void): void {
    const target = this.hostPath(name);
    const temporary = `${target.slice(0, target.lastIndexOf('/'))}/.mudlark-${process.pid}.tmp`;
    try {
      fill(temporary);
      fs.renameSync(temporary, target);
    } catch (error) {
      attempt(() => fs.unlinkSync(temporary));
      throw error;
    }
  }
}
