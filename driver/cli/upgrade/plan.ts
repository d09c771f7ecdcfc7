/** Works out what an upgrade does to each shipped file. It writes nothing, and never looks at the owner's files. */
import { isAscii } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_FILE } from '../world-settings.ts';
import { foldersOf, isSameData, modeOf, readIfFile } from './disk.ts';
import type { Change } from './journal.ts';
import { mergeFiles } from './merge.ts';
import { findMoves } from './moves.ts';
import { obstacleTo } from './obstacles.ts';
import type { Release } from './release.ts';
import { mergeSettings } from './settings.ts';
import { hasLatin1, isSameText, lineEndOf, mostCommon, saveLike, textOf } from './text.ts';

/** One file in the origin, the world and the new release. */
export interface Versions {
  readonly name: string;
  /** Its name so far, which differs if the new release moves it. */
  readonly from: string;
  readonly base: Buffer | undefined;
  readonly own: Buffer | undefined;
  readonly next: Buffer | undefined;
}

export type Side = 'own' | 'next';
/** What the admin wants of a file, if anything: one side, or a text of their own. */
export type Settle = (file: Versions, isConflict: boolean) => Side | Buffer | undefined;

export interface Step extends Versions {
  readonly action: 'none' | 'add' | 'replace' | 'delete' | 'merge' | 'keep' | 'omit' | 'conflict' | 'blocked';
  /** What the world is to have under `name`. */
  readonly result: Buffer | undefined;
  readonly note?: string;
  /** Both sides of a conflict, for the admin to edit. */
  readonly draft?: Buffer;
}

type Outcome = Omit<Step, keyof Versions>;

const NOTHING = Buffer.alloc(0);

export function isConflict({ action }: Outcome): boolean {
  return action === 'conflict' || action === 'blocked';
}

export function changesOf(world: string, { name, from, own, result }: Step): Change[] {
  const mode = modeOf(join(world, from));
  const changes =
    name === from
      ? [{ name, before: own, after: result, mode }]
      : [
          { name: from, before: own, after: undefined, mode },
          { name, before: undefined, after: result, mode },
        ];
  return changes.filter(({ before, after }) => !isSameData(before, after));
}

class Planner {
  /** The line end of most of the world's files, which new ones get too. */
  private readonly usualEnd: string | undefined;
  private readonly baseFolders: ReadonlySet<string>;
  private readonly files: Versions[];

  constructor(
    private readonly world: string,
    private readonly base: Release['files'],
    private readonly next: Release['files'],
    private readonly settle: Settle,
  ) {
    const moves = new Map([...findMoves(base, next)].filter(([name]) => !readIfFile(join(world, name))));
    const movedAway = new Set(moves.values());
    this.files = [...new Set([...base.keys(), ...next.keys()])]
      .filter((name) => name !== SETTINGS_FILE && !movedAway.has(name))
      .sort()
      .map((name) => {
        const from = moves.get(name) ?? name;
        return { name, from, base: base.get(from), own: readIfFile(join(world, from)), next: next.get(name) };
      });
    this.usualEnd = mostCommon(this.files.flatMap(({ own }) => (own && lineEndOf(own)) ?? []));
    this.baseFolders = new Set([...base.keys()].flatMap(foldersOf));
  }

  plan(): Step[] {
    const steps = this.files.map((file): Step => {
      const outcome = this.merge(file);
      const wish = this.settle(file, isConflict(outcome));
      return { ...file, ...(wish ? this.settled(file, wish) : outcome) };
    });
    return [...this.withObstacles(steps), this.settings()];
  }

  private merge(file: Versions): Outcome {
    const { name, base, own, next } = file;
    if (!own) {
      const gone = foldersOf(name).find(
        (each) => this.baseFolders.has(each) && !existsSync(join(this.world, each)),
      );
      if (!next || (base && isSameText(base, next))) return { action: 'none', result: undefined };
      if (base || gone)
        return { action: 'omit', result: undefined, note: `you deleted ${base ? 'it' : gone}` };
      return this.settled(file, 'next');
    }
    if (next && isSameText(own, next)) return { action: 'none', result: own };
    if (base && isSameText(own, base)) return this.settled(file, 'next');
    if (!next)
      return { action: 'conflict', result: own, note: 'you edited it, and the new mudlib deletes it' };
    if (base && isSameText(base, next)) return { action: 'keep', result: own, note: 'only you changed it' };
    const merge = mergeFiles(base ?? NOTHING, own, next);
    if (base && merge?.isClean) return { action: 'merge', result: merge.data };
    const clash = merge
      ? 'you and the new mudlib changed the same lines'
      : 'both changed it, and it is no text to merge';
    const note = base ? clash : 'you and the new mudlib both added it';
    return { action: 'conflict', result: own, note, draft: merge?.isClean ? undefined : merge?.data };
  }

  private settled({ own, next }: Versions, wish: Side | Buffer): Outcome {
    if (wish === 'own') return { action: 'keep', result: own, note: 'as you chose' };
    if (wish !== 'next')
      return { action: 'merge', result: this.inStyle(own, wish), note: 'as you settled it' };
    if (!next) return { action: own ? 'delete' : 'none', result: undefined };
    return { action: own ? 'replace' : 'add', result: this.inStyle(own, next) };
  }

  private inStyle(own: Buffer | undefined, data: Buffer): Buffer {
    const text = textOf(data);
    return text ? saveLike(own && textOf(own) ? own : NOTHING, text, this.usualEnd) : data;
  }

  private withObstacles(steps: readonly Step[]): Step[] {
    const { world } = this;
    const changes = steps.map((step) => changesOf(world, step));
    const deleted = new Set(changes.flat().flatMap(({ name, after }) => (after ? [] : name)));
    const checked = steps.map((step, index): Step => {
      const names =
        step.action === 'conflict' ? [step.from, step.name] : changes[index].map(({ name }) => name);
      const note = names.map((name) => obstacleTo(world, name, deleted)).find(Boolean);
      if (!note || step.action === 'blocked') return step;
      return this.settle(step, true) === 'own'
        ? { ...step, name: step.from, draft: undefined, ...this.settled(step, 'own') }
        : { ...step, action: 'blocked', draft: undefined, note };
    });
    // A file that stays because of one obstacle may be the next one's.
    return checked.every((step, index) => step === steps[index]) ? checked : this.withObstacles(checked);
  }

  private settings(): Step {
    const [base, next] = [this.base, this.next].map((files) => files.get(SETTINGS_FILE) ?? NOTHING);
    const own = readFileSync(join(this.world, SETTINGS_FILE));
    const { data, newKeys } = mergeSettings(base, own, next);
    const note = newKeys.length > 0 ? `new keys: ${newKeys.join(', ')}` : 'new comments';
    const action = data.equals(own) ? 'none' : 'merge';
    return { name: SETTINGS_FILE, from: SETTINGS_FILE, base, own, next, action, result: data, note };
  }
}

export function becomesUtf8({ own, result }: Step): boolean {
  return !!own && !!result && hasLatin1(own) && !hasLatin1(result) && !isAscii(result);
}

export function planUpgrade(world: string, origin: Release, release: Release, settle: Settle): Step[] {
  return new Planner(world, origin.files, release.files, settle).plan();
}
