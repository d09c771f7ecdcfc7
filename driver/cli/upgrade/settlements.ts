/**
 * How the admin settles conflicts, over as many runs as it takes: by `--keep` and `--take`, or by editing drafts.
 * A settlement holds only for the versions of the file that it was made for.
 */
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../arguments.ts';
import { readIfFile, replaceFile, unusedPath } from './disk.ts';
import { lineWithMark } from './merge.ts';
import type { Settle, Side, Step, Versions } from './plan.ts';
import { digestOf, encodeRecord, loadName, loadText, readRecord } from './records.ts';
import type { RecordKind } from './records.ts';
import { textOf } from './text.ts';

/** A `--keep` or a `--take`. */
export interface Choice {
  readonly given: string;
  readonly side: Side;
}

interface Entry {
  /** The digest of the file's versions. */
  readonly versions: string;
  readonly side?: Side;
  /** The digest of the draft as it was written. */
  readonly draft?: string;
}

const INDEX_FILE = 'settled';
const INDEX: RecordKind<Map<string, Entry>> = {
  kind: 'Mudlark settlements',
  format: 1,
  remedy: 'Delete it, and settle the conflicts again.',
  parse: ({ files }) =>
    new Map(
      Object.entries(files as Record<string, Entry>).map(([name, { versions, side, draft }]) => [
        loadName(name),
        { versions: loadText(versions), side: side === 'own' || side === 'next' ? side : undefined, draft },
      ]),
    ),
};

function versionsOf({ base, own, next }: Versions): string {
  return digestOf([base, own, next]);
}

export class Settlements {
  private readonly earlier: ReadonlyMap<string, Entry>;
  private readonly entries = new Map<string, Entry>();
  /** By names within the world. */
  private readonly choices = new Map<string, Side>();

  /** `shipped` are the names that a choice may mean, as it may their folders. */
  constructor(
    world: string,
    readonly folder: string,
    choices: readonly Choice[],
    shipped: readonly string[],
  ) {
    this.earlier = readRecord(join(folder, INDEX_FILE), INDEX) ?? new Map();
    for (const { given, side } of choices) {
      const name = [resolve(world, given), resolve(given), join(world, 'mudlib', given)]
        .map((path) => relative(world, path).replaceAll(sep, '/'))
        .find(
          (each) => /^mudlib(\/|$)/.test(each) && shipped.some((file) => `${file}/`.startsWith(`${each}/`)),
        );
      if (name === undefined) throw new UsageError(`${given} is no file or folder of the shipped mudlib.`);
      if ((this.choices.get(name) ?? side) !== side) throw new UsageError(`Either keep or take ${given}.`);
      this.choices.set(name, side);
    }
  }

  draftPath({ name }: Pick<Versions, 'name'>): string {
    return join(this.folder, name);
  }

  readonly settle: Settle = (file, isConflict) => {
    const entry = this.entryFor(file);
    const side = this.choiceFor(file, isConflict) ?? entry?.side;
    if (side) {
      this.entries.set(file.name, { versions: versionsOf(file), side });
      return side;
    }
    const draft = isConflict && entry?.draft ? readIfFile(this.draftPath(file)) : undefined;
    if (!entry || !draft) return undefined;
    this.entries.set(file.name, entry);
    return textOf(draft) && this.lineToEdit(file) === undefined ? draft : undefined;
  };

  /** The first line of the file's draft that still has a mark. */
  lineToEdit(file: Versions): number | undefined {
    const draft = readIfFile(this.draftPath(file));
    return lineWithMark((draft && textOf(draft)?.lines) ?? [], [file.own, file.next]);
  }

  /** Writes what is settled, and the missing drafts. Gives the new paths of edited drafts that no longer apply. */
  save(conflicts: readonly Step[]): string[] {
    const outdated: string[] = [];
    for (const name of new Set([...this.earlier.keys(), ...conflicts.map((step) => step.name)])) {
      const path = this.draftPath({ name });
      if (this.entries.get(name)?.draft || !existsSync(path)) continue;
      if (digestOf([readIfFile(path)]) === this.earlier.get(name)?.draft) {
        rmSync(path);
      } else {
        const aside = unusedPath(`${path}.outdated`);
        renameSync(path, aside);
        outdated.push(aside);
      }
    }
    for (const step of conflicts) {
      if (!step.draft || this.entries.has(step.name)) continue;
      replaceFile(this.draftPath(step), step.draft);
      this.entries.set(step.name, { versions: versionsOf(step), draft: digestOf([step.draft]) });
    }
    replaceFile(
      join(this.folder, INDEX_FILE),
      encodeRecord(INDEX, { files: Object.fromEntries(this.entries) }),
    );
    return outdated;
  }

  private entryFor(file: Versions): Entry | undefined {
    const entry = this.earlier.get(file.name);
    return entry && entry.versions === versionsOf(file) ? entry : undefined;
  }

  /** A folder stands for the conflicts in it that are not settled yet, and the innermost counts. */
  private choiceFor(file: Versions, isConflict: boolean): Side | undefined {
    const { choices } = this;
    const named = choices.get(file.name) ?? choices.get(file.from);
    if (named || !isConflict || this.isSettled(file)) return named;
    const folders = [...choices.keys()].filter((each) =>
      [file.name, file.from].some((name) => name.startsWith(`${each}/`)),
    );
    return choices.get(folders.sort((one, other) => other.length - one.length)[0]);
  }

  private isSettled(file: Versions): boolean {
    const entry = this.entryFor(file);
    const isDrafted = entry?.draft !== undefined && existsSync(this.draftPath(file));
    return entry?.side !== undefined || (isDrafted && this.lineToEdit(file) === undefined);
  }
}
