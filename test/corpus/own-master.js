// Puts the harness into a copy of a mudlib's own master.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

export const HARNESS = readFileSync(new URL('harness.h', import.meta.url), 'utf8');

const WRAPPED = /\b(privilege_violation|log_error|epilog|preload)(?=\s*\()/g;
const USUAL_MASTERS = ['secure/master', 'obj/master', 'kernel/master', 'master'];

/** The master that the driver's options name, or else the first in a usual place. */
export function findMaster(mudlib, options) {
  const named = /(?:^| )(?:-M ?|--master[ =])\/?(\S+?)(?:\.c)?(?: |$)/.exec(options.join(' '))?.[1];
  return (named ? [named] : USUAL_MASTERS).find((name) => existsSync(join(mudlib, `${name}.c`)));
}

/** The applies may be in any file that the master includes or inherits, so all are renamed. */
export function harnessOwnMaster(mudlib, files, master) {
  for (const file of files.filter((name) => /\.(c|h|i|ic|inc)$/.test(name))) {
    const text = readFileSync(join(mudlib, file), 'latin1');
    const renamed = text.replace(WRAPPED, (name) => name[0].toUpperCase() + name.slice(1));
    if (renamed === text) continue;
    const { atime, mtime } = statSync(join(mudlib, file));
    writeFileSync(join(mudlib, file), renamed, 'latin1');
    utimesSync(join(mudlib, file), atime, mtime);
  }
  mkdirSync(join(mudlib, 'corpus'), { recursive: true });
  appendFileSync(join(mudlib, `${master}.c`), HARNESS);
}
