/**
 * The table of live objects, and their end.
 *
 * Clones are found by their number, and are entered only when one is looked for. Most never are, so making
 * one neither hashes its name nor makes a long-lived table hold on to a short-lived object.
 */
import { CLONE, REPLACED } from '../../runtime/object.ts';
import type { LpcObject, Self } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { raise } from '../../values/error.ts';
import { noteDeath } from '../../values/mapping.ts';
import { interned } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { cloneSuffixAt, objectNameOf } from '../files/paths.ts';
import type { Evaluator } from '../running/evaluator.ts';
import { setEnvironment } from './inventory.ts';
import { dropShadows } from './shadows.ts';

const MOST_REMEMBERED_NAMES = 10_000;

export interface ObjectsNeeds {
  readonly config: Pick<WorldConfig, 'isCompat'>;
  readonly evaluator: Pick<Evaluator, 'afterEvaluation' | 'releaseLater'>;
  /** The master's answer to `prepare_destruct()`; undefined if it gives none. */
  readonly prepareDestruct: (object: LpcObject) => Value | undefined;
  readonly isMaster: (object: LpcObject) => boolean;
  /** Ends the object's connection and snoop. It may run LPC, which may destruct the object. */
  readonly disconnect: (object: LpcObject) => void;
  /** Drops what other parts keep about the object. It runs no LPC. */
  readonly forget: (object: LpcObject) => void;
}

interface SavedObjects {
  readonly oldestFirst: LpcObject[];
  readonly destructedCount: number;
}

export class Objects {
  /** The head of the list of all objects. */
  newest: LpcObject | undefined = undefined;

  destructedCount = 0;
  private readonly named = new Map<string, LpcObject>();
  private readonly clones = new Map<number, LpcObject>();
  private lastEnteredClone = -1;
  private cloneCount = 0;
  /** Names as LPC spells them, which it does the same way again and again. */
  private readonly spellings = new Map<string, string>();
  private readonly watchers = new Map<LpcObject, Set<() => void>>();

  constructor(private readonly needs: ObjectsNeeds) {}

  get count(): number {
    return this.named.size + this.cloneCount;
  }

  /** Newest first. */
  all(): LpcObject[] {
    const all: LpcObject[] = [];
    for (let object = this.newest; object; object = object.older) all.push(object);
    return all;
  }

  /** For each program in use, how many objects run it and how many programs inherit it directly. */
  programReferences(): Map<Program, number> {
    const references = new Map<Program, number>();
    const count = (program: Program): void => {
      const known = references.get(program) ?? 0;
      references.set(program, known + 1);
      if (known === 0) for (const inherit of program.inherits) count(inherit.program);
    };
    for (let object = this.newest; object; object = object.older) count(object.program);
    return references;
  }

  /** Takes any spelling of the name. */
  find(given: string): LpcObject | undefined {
    let name = this.spellings.get(given);
    if (name === undefined) {
      name = objectNameOf(given);
      // These names are compared again and again, which is slow for a slice of another string.
      if (!name.includes('#')) name = interned(name);
      if (this.spellings.size >= MOST_REMEMBERED_NAMES) this.spellings.clear();
      if (given.length < 256) this.spellings.set(given, name);
    }
    return this.lookUp(name);
  }

  lookUp(name: string): LpcObject | undefined {
    const named = this.named.get(name);
    const suffix = named ? -1 : cloneSuffixAt(name);
    if (suffix < 0) return named;
    const number = Number(name.slice(suffix + 1));
    if (number > this.lastEnteredClone) this.enterClones();
    const clone = this.clones.get(number);
    return clone?.name === name ? clone : undefined;
  }

  /** A name as LPC sees it: with a leading slash unless in compat mode. */
  shown(name: string): string {
    return this.needs.config.isCompat ? name : `/${name}`;
  }

  nameOf(self: Self): string {
    return this.shown(self.name);
  }

  add(object: LpcObject): void {
    if (object.cloneNumber >= 0) this.cloneCount++;
    else this.named.set(interned(object.name), object);
    object.older = this.newest;
    if (this.newest) this.newest.newer = object;
    this.newest = object;
  }

  rename(object: LpcObject, name: string): void {
    this.forgetName(object);
    object.name = name;
    object.cloneNumber = -1;
    this.named.set(name, object);
  }

  /** Makes the object stand for a file that does not exist. */
  makeVirtual(object: LpcObject, name: string): void {
    this.rename(object, name);
    if (!object.isClone) return;
    object.mark(CLONE, false);
    object.mark(REPLACED);
  }

  /** What `destruct()` does: the master may refuse, and must empty the inventory. */
  destruct(object: LpcObject): void {
    if (object.destructed) return;
    const answer = this.needs.prepareDestruct(object);
    if (answer === undefined) raise('No prepare_destruct');
    if (typeof answer === 'string') raise(answer.replace(/\n$/, ''));
    if (answer !== 0) return;
    if (object.firstItem) raise('Master failed to clean inventory in prepare_destruct');
    this.remove(object);
  }

  /** Destructs without asking. */
  remove(object: LpcObject): void {
    if (object.destructed) return;
    const { disconnect, evaluator, forget, isMaster } = this.needs;
    disconnect(object);
    if (object.destructed) return;
    if (object.shadowedBy || object.shadowing) dropShadows(object);
    while (object.firstItem) setEnvironment(object.firstItem, undefined);
    setEnvironment(object, undefined);
    forget(object);
    this.forgetName(object);
    if (object.older) object.older.newer = object.newer;
    if (object.newer) object.newer.older = object.older;
    else this.newest = object.older;
    object.older = object.newer = object.actions = undefined;
    object.commandsEnabled = false;
    object.destructed = true;
    if (object.program.blueprint === object) object.program.blueprint = undefined;

    if (this.watchers.size > 0 && this.watchers.has(object)) this.alertLater(object);
    this.destructedCount++;
    noteDeath();
    if (!isMaster(object)) evaluator.releaseLater(object);
  }

  /** `action` runs after the evaluation in which the object is destructed. Gives the function that cancels it. */
  watch(object: LpcObject, action: () => void): () => void {
    const actions = this.watchers.get(object) ?? new Set();
    this.watchers.set(object, actions.add(action));
    if (object.destructed) this.alertLater(object);
    return () => void (actions.delete(action) && actions.size === 0 && this.watchers.delete(object));
  }

  private alertLater(object: LpcObject): void {
    this.needs.evaluator.afterEvaluation(() => {
      if (!object.destructed) return;
      for (const action of this.watchers.get(object) ?? []) action();
      this.watchers.delete(object);
    });
  }

  /** Brings a destructed master back. */
  revive(master: LpcObject): void {
    const usurper = this.lookUp(master.name);
    if (usurper) this.remove(usurper);
    master.destructed = false;
    master.program.blueprint = master;
    this.add(master);
  }

  saveState(): SavedObjects {
    return { oldestFirst: this.all().reverse(), destructedCount: this.destructedCount };
  }

  restoreState({ oldestFirst, destructedCount }: SavedObjects): void {
    for (const object of oldestFirst) this.add(object);
    this.destructedCount = destructedCount;
  }

  private forgetName(object: LpcObject): void {
    if (object.cloneNumber < 0) return void this.named.delete(object.name);
    this.cloneCount--;
    if (object.cloneNumber <= this.lastEnteredClone) this.clones.delete(object.cloneNumber);
  }

  private enterClones(): void {
    const known = this.lastEnteredClone;
    for (let object = this.newest; object; object = object.older) {
      if (object.cloneNumber < 0) continue;
      if (object.cloneNumber <= known) return;
      this.clones.set(object.cloneNumber, object);
      this.lastEnteredClone = Math.max(this.lastEnteredClone, object.cloneNumber);
    }
  }
}
