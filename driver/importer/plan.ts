/** What an import does to a domain's folder. */
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ImportError } from './area.ts';
import { digestOf, readRecord, writeRecord } from './record.ts';
import { NUMBERED_FILE, vnumsText } from './writing/domain.ts';
import type { Domain } from './writing/domain.ts';

const NOUNS = new Map(Object.entries({ rooms: 'room', npcs: 'mobile', items: 'object', progs: 'program' }));

export interface Plan {
  readonly folder: string;
  readonly record: Map<string, string>;
  readonly writes: Map<string, string>;
  /** Files that an area no longer has, and that nobody has edited. */
  readonly removals: string[];
  /** Edited files that stay as they are. */
  readonly kept: string[];
}

function digestAt(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? digestOf(readFileSync(path, 'utf8')) : 'no plain file');
}

/** A number is one file in a domain, whichever import has brought it. */
function refuseTakenNumbers({ files, folders }: Domain, others: readonly string[]): void {
  const keyOf = (name: string): string => name.replace(/^[^/]+/, '');
  const taken = new Map(others.filter((name) => NUMBERED_FILE.test(name)).map((name) => [keyOf(name), name]));
  for (const name of files.keys()) {
    const [, folder, sort, number] = NUMBERED_FILE.exec(name) ?? [];
    if (folder && taken.has(keyOf(name)))
      throw new ImportError(
        `${folders.get(folder)?.file}: The domain has a ${NOUNS.get(sort)} ${number} already, ` +
          `in ${taken.get(keyOf(name))}. Import into another domain, or remove that area's folder.`,
      );
  }
}

export function planImport(folder: string, domain: Domain, overwrites: (name: string) => boolean): Plan {
  const record = readRecord(folder);
  const plan: Plan = { folder, record, writes: new Map(), removals: [], kept: [] };
  for (const name of record.keys())
    if (!lstatSync(join(folder, name), { throwIfNoEntry: false })) record.delete(name);
  const others = [...record.keys()].filter((name) => !domain.folders.has(name.split('/')[0]));
  refuseTakenNumbers(domain, others);
  const files = new Map([...domain.files, ['vnums.txt', vnumsText([...others, ...domain.files.keys()])]]);
  const untouched = new Set(others.filter((name) => !files.has(name)));
  for (const name of new Set([...files.keys(), ...record.keys()])) {
    if (untouched.has(name)) continue;
    const [text, found] = [files.get(name), digestAt(join(folder, name))];
    if (text !== undefined && found === digestOf(text)) record.set(name, found);
    else if (found !== undefined && found !== record.get(name) && !overwrites(name)) plan.kept.push(name);
    else if (text === undefined) plan.removals.push(name);
    else plan.writes.set(name, text);
  }
  return plan;
}

/** If this is cut short, the record has what was written, and the next import goes on from there. */
export function writeFiles(plan: Plan, files: ReadonlyMap<string, string>, onFile?: () => void): void {
  const { folder, record } = plan;
  const made = new Set<string>();
  mkdirSync(folder, { recursive: true });
  try {
    for (const [name, text] of files) {
      const path = join(folder, name);
      if (!made.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      made.add(dirname(path));
      // A running game never reads half a file.
      const temporary = join(dirname(path), `.${basename(path)}.new`);
      writeFileSync(temporary, text);
      renameSync(temporary, path);
      record.set(name, digestOf(text));
      onFile?.();
    }
    for (const name of plan.removals) {
      rmSync(join(folder, name), { force: true });
      record.delete(name);
    }
  } finally {
    writeRecord(folder, record);
  }
}
