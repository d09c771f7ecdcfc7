/** Listing, making, moving and removing files and directories. */
import * as fs from 'node:fs';
import { posix } from 'node:path';
import * as F from '../../constants/files.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { raise } from '../../values/error.ts';
import { chargeSize, checkArraySize } from '../../values/meter.ts';
import { compareText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import { attempt } from '../../world/files/files.ts';
import type { Files } from '../../world/files/files.ts';
import type { World } from '../../world/world.ts';

const STAT_COLUMNS: readonly [number, (stats: fs.Stats) => number][] = [
  [F.GETDIR_SIZES, sizeOf],
  [F.GETDIR_DATES, (stats) => Math.floor(stats.mtimeMs / 1000)],
  [F.GETDIR_ACCESS, (stats) => Math.floor(stats.atimeMs / 1000)],
  [F.GETDIR_MODES, (stats) => stats.mode],
];

function sizeOf(stats: fs.Stats): number {
  return stats.isDirectory() ? F.FSIZE_DIR : stats.size;
}

function succeeds(operation: () => unknown): boolean {
  return attempt(() => (operation(), true)) ?? false;
}

/** Wildcards `*` and `?`, and `\` before a plain character. Going back only to the last `*` suffices. */
function matcherOf(pattern: string): (name: string) => boolean {
  if (pattern === '*') return () => true;
  const tokens = pattern.match(/\\?./gsu) ?? [];
  const literals = tokens.map((token) => token.replace(/^\\(?=.)/s, ''));
  return (name) => {
    const chars = Array.from(name);
    let token = 0;
    let star = -1;
    let resume = 0;
    for (let at = 0; at < chars.length;) {
      const wanted = tokens[token];
      if (wanted === '*') [star, resume] = [token++, at];
      else if (wanted === '?' || literals[token] === chars[at]) [token, at] = [token + 1, at + 1];
      else if (star < 0) return false;
      else [token, at] = [star + 1, ++resume];
    }
    return tokens.slice(token).every((rest) => rest === '*');
  };
}

/** The folder, with a slash at its end unless it is the mudlib's, and the names in it that `name` means. */
function findEntries(files: Files, name: string): { folder: string; names: string[] | undefined } {
  const folder = name.slice(0, name.lastIndexOf('/') + 1);
  const last = name.slice(folder.length);
  const isWhole = last === '' || last === '.';
  if (!isWhole && files.stat(name)) return { folder, names: [last] };
  const names = files.list(folder);
  chargeSize((names?.length ?? 0) * 256);
  return { folder, names: isWhole || !names ? names : ['.', '..', ...names].filter(matcherOf(last)) };
}

function listDirectory({ files, objects }: World, path: string, mask: number): Value[] | undefined {
  const name = files.checkRead(path, 'get_dir');
  if (name === undefined) return undefined;
  const { folder, names } = findEntries(files, name);
  if (!names) return undefined;
  const hasNames = (mask & (F.GETDIR_NAMES | F.GETDIR_PATH)) !== 0;
  const columns = STAT_COLUMNS.filter(([flag]) => mask & flag);
  checkArraySize(names.length * (Number(hasNames) + columns.length));
  // The order is the same for all masks, so that lists of one directory can be read side by side.
  return names.sort(compareText).flatMap((entry): Value[] => {
    const stats = columns.length
      ? files.stat(entry === '..' ? posix.dirname(folder) : folder + entry)
      : undefined;
    const shown = mask & F.GETDIR_PATH ? objects.shown(folder + entry) : entry;
    const facts = columns.map(([flag, fact]) =>
      stats ? fact(stats) : flag === F.GETDIR_SIZES ? F.FSIZE_NOFILE : 0,
    );
    return hasNames ? [shown, ...facts] : facts;
  });
}

/** The name that `from` gets at `to`, which may be a directory. */
function destinationOf(files: Files, from: string, to: string): string {
  return files.stat(to)?.isDirectory() ? posix.join(to, posix.basename(from)) : to;
}

function isSameFile(left: fs.Stats | undefined, right: fs.Stats | undefined): boolean {
  return left !== undefined && left.dev === right?.dev && left.ino === right.ino;
}

function move(files: Files, fromPath: string, toPath: string): boolean {
  const from = files.checkWrite(fromPath, 'rename_from')?.replace(/\/+$/, '');
  const to = from === undefined ? undefined : files.checkWrite(toPath, 'rename_to');
  if (from === undefined || to === undefined) return false;
  const target = destinationOf(files, from, to);
  if (isSameFile(files.stat(from), files.stat(target))) return false;
  if (files.rename(from, target)) return true;
  const isAcrossDevices =
    files.exists(from) && files.stat(from)?.dev !== files.stat(posix.dirname(target))?.dev;
  return (
    isAcrossDevices &&
    succeeds(() => (files.copyAtomically(from, target), fs.unlinkSync(files.hostPath(from))))
  );
}

function copy(files: Files, fromPath: string, toPath: string): boolean {
  const from = files.checkRead(fromPath, 'copy_file');
  if (from === undefined || files.stat(from)?.isDirectory()) return false;
  const to = files.checkWrite(toPath, 'copy_file');
  if (to === undefined) return false;
  const target = destinationOf(files, from, to);
  const stats = files.stat(from) ?? raise(`${from}: lstat failed`);
  if (isSameFile(stats, files.stat(target))) raise(`'${from}' and '${target}' are the same file`);
  chargeSize(stats.size);
  return stats.isFile() && succeeds(() => files.copyAtomically(from, target));
}

// Mudlibs make folders and remove files just in case, and an exception costs more than looking first.
function makeFolder(path: string): boolean {
  return !fs.existsSync(path) && (fs.mkdirSync(path), true);
}

function removeFile(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined && (fs.unlinkSync(path), true);
}

export function directoryEfuns(world: World): EfunDeclaration[] {
  const { files } = world;
  const change = (operation: string, act: (path: string) => boolean) => (path: string) => {
    const name = files.checkWrite(path, operation);
    return name !== undefined && (attempt(() => act(files.hostPath(name))) ?? false);
  };
  return [
    {
      signature: 'int file_size(string file)',
      doc: 'Gives the size of a file in bytes, FSIZE_DIR for a directory, and FSIZE_NOFILE if it is missing or may not be read.',
      run: (path: string) => {
        const name = files.checkRead(path, 'file_size');
        const stats = name === undefined ? undefined : files.stat(name);
        return stats ? sizeOf(stats) : F.FSIZE_NOFILE;
      },
    },
    {
      signature: 'mixed *get_dir(string path, number mask = 1)',
      doc: 'Lists a directory if the path ends in "/" or "/.", and otherwise the files that its last part names, with the wildcards * and ?. The GETDIR_ flags of <files.h> choose what is given for each. Gives 0 if the directory is missing.',
      run: (path: string, mask: number) => listDirectory(world, path, mask),
    },
    {
      signature: 'int mkdir(string path)',
      doc: 'Makes a directory. Gives 1 for success.',
      run: change('mkdir', makeFolder),
    },
    {
      signature: 'int rmdir(string path)',
      doc: 'Removes an empty directory. Gives 1 for success.',
      run: change('rmdir', (path) => (fs.rmdirSync(path), true)),
    },
    {
      signature: 'int rm(string file)',
      doc: 'Removes a file. Gives 1 for success.',
      run: change('remove_file', removeFile),
    },
    {
      signature: 'int rename(string from, string to)',
      doc: 'Moves a file or directory to a new name, or into the directory `to`. Gives 0 for success.',
      run: (from: string, to: string) => !move(files, from, to),
    },
    {
      signature: 'int copy_file(string from, string to)',
      doc: 'Copies a file to a new name, or into the directory `to`. Gives 0 for success.',
      run: (from: string, to: string) => !copy(files, from, to),
    },
  ];
}
