/** Reading files that may be missing, and writing them so that a crash leaves the old or the new one. */
import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { isSystemError } from '../../world/files/files.ts';

const MISSING = ['ENOENT', 'ENOTDIR', 'ELOOP'];

/** Undefined if a path that `action` uses leads nowhere. Other failures are thrown. */
export function ifThere<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isSystemError(error) && MISSING.includes(error.code ?? '')) return undefined;
    throw error;
  }
}

export function readIfFile(path: string): Buffer | undefined {
  return ifThere(() => (fs.statSync(path).isFile() ? fs.readFileSync(path) : undefined));
}

export function modeOf(path: string): number | undefined {
  return ifThere(() => fs.statSync(path).mode & 0o7777);
}

export function isSameData(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}

/** All but the folders, by names with `/`. Links are not followed. */
export function namesBelow(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? namesBelow(join(folder, entry.name)).map((name) => `${entry.name}/${name}`)
        : [entry.name],
    );
}

/** `a/b/c` gives `a` and `a/b`. */
export function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
}

/** Always the same, so that the next attempt finds what a killed one has left. */
export function temporaryFor(path: string): string {
  return join(dirname(path), `.${basename(path)}.upgrading`);
}

/** A link stays a link, and a file keeps its mode and group. `mode` is for a file that is new. */
export function replaceFile(given: string, data: Buffer, mode?: number): void {
  const path = ifThere(() => fs.realpathSync(given)) ?? given;
  const old = ifThere(() => fs.statSync(path));
  const temporary = temporaryFor(path);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(temporary, { force: true });
  const wanted = old?.mode ?? mode;
  const handle = fs.openSync(temporary, 'wx', wanted);
  try {
    fs.writeFileSync(handle, data);
    if (old && (process.getuid?.() === 0 || process.getgroups?.().includes(old.gid)))
      fs.fchownSync(handle, process.getuid?.() === 0 ? old.uid : -1, old.gid);
    if (wanted !== undefined) fs.fchmodSync(handle, wanted);
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
  fs.renameSync(temporary, path);
}

/** Paths are bytes, since `cpSync()` fails on a name that is no UTF-8. Links stay links, and sockets are left out. */
export function copyFolder(source: Buffer, target: Buffer, skipped: readonly Buffer[]): void {
  fs.mkdirSync(target);
  for (const name of fs.readdirSync(source, 'buffer')) {
    const [from, to] = [source, target].map((folder) => Buffer.concat([folder, Buffer.from(sep), name]));
    const entry = fs.lstatSync(from);
    if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(from, 'buffer'), to);
    else if (entry.isDirectory() && !skipped.some((path) => path.equals(from))) copyFolder(from, to, skipped);
    else if (entry.isFile()) {
      fs.copyFileSync(from, to);
      fs.utimesSync(to, entry.atime, entry.mtime);
    }
  }
}

/** The path itself, or else with a number behind it. */
export function unusedPath(path: string): string {
  let unused = path;
  for (let number = 2; fs.existsSync(unused); number++) unused = `${path}.${number}`;
  return unused;
}
