// Sets a copy of a mudlib up for the permissive master. What the lib's files miss on LDMud (simul_efuns, and
// bases that do not compile) is learned from LDMud's errors, and both drivers then get the same stand-ins.
import { isUtf8 } from 'node:buffer';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { HARNESS } from './own-master.js';

export const PERMISSIVE_OPTIONS = [
  '-M',
  'corpus/master',
  '--max-file',
  '0',
  '--max-mapping',
  '0',
  '--max-array',
  '0',
];

const SYS = new URL('../../sys', import.meta.url);

/** By each ending of its path. A header in a folder for headers goes before a deeper or a stray one. */
function headerTable(files) {
  const rank = (file) => file.split('/').length + (/(^|\/)(sys|include|inc)\//.test(file) ? 0 : 100);
  const table = new Map(readdirSync(SYS).map((name) => [name, `corpus/sys/${name}`]));
  for (const file of files.filter((name) => name.endsWith('.h')).sort((a, b) => rank(b) - rank(a))) {
    const parts = file.split('/');
    if (rank(file) < 100 || !table.get(basename(file))?.startsWith('corpus/'))
      for (const start of parts.keys()) table.set(parts.slice(start).join('/'), file);
  }
  return [...table].map(([name, file]) => `${name}\t/${file}\n`).join('');
}

const simulEfunFor = (name) => `varargs mixed ${name}(varargs mixed *args) { return 0; }\n`;

export class StandIns {
  /** The declarations that each base needs, by its name. */
  bases = new Map();
  simulEfuns = new Set();

  /** `header` is included in every file, if it is given. */
  constructor(mudlib, files, header) {
    this.folder = join(mudlib, 'corpus');
    mkdirSync(this.folder, { recursive: true });
    cpSync(SYS, join(this.folder, 'sys'), { recursive: true });
    const sources = files.filter((name) => /\.[ch]$/.test(name));
    const encoding = sources.every((name) => isUtf8(readFileSync(join(mudlib, name))))
      ? 'UTF-8'
      : 'ISO-8859-1';
    const included = JSON.stringify(header ? `#include "${header}"\n` : '');
    this.put('stand_ins.h', `#define FILE_ENCODING "${encoding}"\n#define AUTO_INCLUDE ${included}\n`);
    this.put('master.c', readFileSync(new URL('permissive.c', import.meta.url), 'utf8') + HARNESS);
    this.put('headers', headerTable(files));
    this.put('empty.h', '');
    this.write();
  }

  put(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  write() {
    this.put('simul_efun.c', [...this.simulEfuns].map(simulEfunFor).join(''));
    const lines = [...this.bases].map(([name, declarations], index) => {
      // The last part of the name stays, for calls such as `room::create()`.
      const file = `base${index}/${basename(name).replace(/\W/g, '_')}`;
      mkdirSync(join(this.folder, `base${index}`), { recursive: true });
      this.put(`${file}.c`, [...declarations].join('\n') + '\n');
      return `${name}\t/corpus/${file}\n`;
    });
    this.put('bases', lines.join(''));
  }

  /** Gives the files whose errors taught something, and which may therefore get further now. */
  learn(outcomes) {
    const size = () => [...this.bases.values(), this.simulEfuns].reduce((sum, set) => sum + set.size + 1, 0);
    const before = size();
    const known = new Set(this.bases.keys());
    const hopeful = outcomes.filter((outcome) => outcome.failure && this.learnFrom(outcome, known));
    this.write();
    return size() > before ? hopeful.map(({ file }) => file) : [];
  }

  learnFrom({ file, failure, errors, inherits }, known) {
    const own = inherits.filter(({ heir }) => heir === file).map(({ base }) => base);
    const culprit = /^(?:Failed to load file|Error in loading object): '\/?(.*?)(?:\.c)?'/.exec(failure)?.[1];
    const standIn = this.bases.get(own.find((base) => known.has(base)));
    const taught = errors.filter((error) => this.learnFromError(error, standIn));
    const missing = /^Undefined function: (\w+)/.exec(failure)?.[1];
    if (missing) this.simulEfuns.add(missing);
    // A base gets a stand-in only once simul_efuns cannot help it any more.
    const isBaseBroken = inherits.some(({ base }) => base === culprit) && !this.bases.has(culprit);
    if (isBaseBroken && errors.every(({ message }) => !message.startsWith('Undefined function')))
      this.bases.set(culprit, new Set());
    return taught.length > 0 || missing !== undefined || own.includes(culprit) || isBaseBroken;
  }

  learnFromError({ file, message }, standIn) {
    const [, callee] = /^Undefined function '(\w+)/.exec(message) ?? [];
    if (callee) return this.simulEfuns.add(callee);
    const [, variable] = /^Variable (\w+) not declared/.exec(message) ?? [];
    if (variable) return standIn?.add(`nosave mixed ${variable};`);
    if (!standIn || !message.includes('not defined by inheritance')) return false;
    // The message does not name the function.
    const text = readFileSync(join(this.folder, '..', file), 'latin1');
    for (const [, name] of text.matchAll(/(?<!efun)::\s*([a-z_]\w*)\s*\(/gi))
      standIn.add(`${name}() { return 0; }`);
    return true;
  }
}
