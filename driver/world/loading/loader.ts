/**
 * Loading and cloning.
 *
 * A compilation loads what it inherits on the spot, so compilations nest. The `create()` of an inherited
 * program may even load the file that is waiting for it; the object that exists first then stands.
 */
import * as H from '../../constants/driver-hook.ts';
import { CLONE, LpcObject, REPLACED } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { initialiseVariables } from '../../runtime/variables.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { climbsUp, cloneSuffixAt, objectNameOf } from '../files/paths.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { Objects } from '../objects/objects.ts';
import type { Quotas } from '../objects/quotas.ts';
import type { Uids } from '../objects/uids.ts';
import type { WorldStore } from '../outside/world-store.ts';
import type { HeartBeats } from '../time/heart-beats.ts';
import type { Resets } from '../time/resets.ts';
import type { Compilation } from './compilation.ts';
import type { Sources } from './sources.ts';

const DEEPEST_INHERITANCE = 60;
const BYTES_PER_OBJECT = 400;
const NO_ARGUMENTS: readonly Value[] = [];

/** `heirs` are the files that wait for this one, nearest first. */
function fail(message: string, name: string, heirs: readonly string[]): never {
  const chain = heirs.map((heir) => ` by '${heir}'`).join('');
  return raise(`${message}: '${name}'${chain && ` (inherited${chain})`}.`);
}

export interface LoaderNeeds {
  readonly config: Pick<WorldConfig, 'allowFilenameSpaces'>;
  readonly hooks: Pick<Hooks, 'create'>;
  readonly objects: Pick<Objects, 'add' | 'find' | 'lookUp' | 'makeVirtual' | 'remove'>;
  readonly master: Pick<Master, 'apply' | 'is' | 'name' | 'object'>;
  readonly uids: Pick<Uids, 'assign' | 'requireEuid'>;
  readonly quotas: Pick<Quotas, 'addClone'>;
  readonly heartBeats: Pick<HeartBeats, 'stop'>;
  readonly resets: Pick<Resets, 'admit' | 'setNext'>;
  readonly store: Pick<WorldStore, 'restoreIfMarked'> | undefined;
  readonly sources: Pick<Sources, 'read'>;
  readonly compilation: Pick<Compilation, 'compile'>;
}

export class Loader {
  private nextCloneNumber = 0;

  constructor(private readonly needs: LoaderNeeds) {}

  /** Finds or loads. The object may have destructed itself. */
  load(given: string): LpcObject {
    return this.needs.objects.find(given) ?? this.loadFile(objectNameOf(given), []);
  }

  /** Like `load`, but raises unless the object lives. `user` names the efun for that message. */
  require(given: string, user: string): LpcObject {
    const object = this.load(given);
    return object.destructed ? raise(`${user}() failed: can't get object '${given}'.`) : object;
  }

  /** The master gets no uids and no `create()`, since it is the one to set the hooks. */
  loadMaster(name: string): LpcObject {
    const { objects, sources } = this.needs;
    const usurper = objects.lookUp(name);
    if (usurper) objects.remove(usurper);
    const text = sources.read(`${name}.c`) ?? fail('Failed to load file', name, []);
    const master = this.install(name, this.compile(name, text, []));
    try {
      initialiseVariables(master);
    } catch (error) {
      objects.remove(master);
      throw error;
    }
    return master;
  }

  inherit(given: string, heirs: readonly string[]): Program {
    const name = objectNameOf(given);
    if (name === heirs[0]) fail('Illegal to inherit self', name, heirs.slice(1));
    let object = this.needs.objects.lookUp(name);
    if (!object) {
      if (heirs.includes(name)) fail('Recursive inherit', name, heirs);
      if (heirs.length >= DEEPEST_INHERITANCE) fail('Too deep inheritance', name, heirs);
      object = this.loadFile(name, heirs);
    }
    if (object.destructed) fail('Error in loading object (inheritance failed)', heirs[0], heirs.slice(1));
    return object.program;
  }

  clone(given: string | LpcObject, args: readonly Value[] = NO_ARGUMENTS): LpcObject | undefined {
    const { heartBeats, master, quotas, uids } = this.needs;
    uids.requireEuid('Illegal to call clone_object()');
    const blueprint = this.blueprintFor(given);
    if (blueprint.destructed) return undefined;
    const { program, name } = blueprint;
    if (blueprint.environment)
      raise(`Cloning a bad object: '${name}' is contained in '${blueprint.environment.name}'.`);
    if (program.traits.noClone) raise(`Cloning a bad object: '${name}' sets '#pragma no_clone'.`);
    blueprint.lastUsed = vm.time;
    heartBeats.stop(blueprint);

    meter.allocate(BYTES_PER_OBJECT + 8 * program.variableCount);
    const number = this.nextCloneNumber++;
    const clone = new LpcObject(program, `${name}#${number}`);
    clone.cloneNumber = number;
    clone.loadName = blueprint.loadName;
    clone.mark(CLONE);
    quotas.addClone(clone);
    this.enter(clone);
    const { player } = vm;
    if (master.object) this.giveUids(H.H_CLONE_UIDS, clone, [blueprint, clone.name]);
    initialiseVariables(clone, blueprint);
    this.create(H.H_CREATE_CLONE, clone, args);
    vm.player = player;
    return clone;
  }

  saveState(): { nextCloneNumber: number } {
    return { nextCloneNumber: this.nextCloneNumber };
  }

  restoreState({ nextCloneNumber }: { nextCloneNumber: number }): void {
    this.nextCloneNumber = nextCloneNumber;
  }

  private blueprintFor(given: string | LpcObject): LpcObject {
    const object = typeof given === 'string' ? this.load(given) : given;
    return object.isClone || (object.is(REPLACED) && object.cloneNumber >= 0)
      ? this.load(object.loadName)
      : object;
  }

  private loadFile(name: string, heirs: readonly string[]): LpcObject {
    const { config, master, objects, sources, store, uids } = this.needs;
    if (name === master.name && master.object) return master.object;
    uids.requireEuid("Can't load objects");
    if (cloneSuffixAt(name) >= 0) fail('Illegal file to load', name, heirs);
    const text = climbsUp(name) ? undefined : sources.read(`${name}.c`);
    if (text === undefined) return this.loadVirtual(name) ?? fail('Failed to load file', name, heirs);
    if (name.includes(' ') && !config.allowFilenameSpaces) fail('Illegal pathname', `${name}.c`, heirs);

    const { player } = vm;
    const program = this.compile(name, text, heirs);
    const earlier = objects.lookUp(name);
    if (earlier) return earlier;
    const object = this.install(name, program);
    if (master.object) this.giveUids(H.H_LOAD_UIDS, object, [name]);
    initialiseVariables(object);
    this.create(heirs.length ? H.H_CREATE_SUPER : H.H_CREATE_OB, object, NO_ARGUMENTS);
    store?.restoreIfMarked(object);
    vm.player = player;
    return object;
  }

  private loadVirtual(name: string): LpcObject | undefined {
    const { master, objects } = this.needs;
    const object = master.apply('compile_object', [`${name}.c`]);
    if (!(object instanceof LpcObject) || master.is(object)) return undefined;
    if ((objects.lookUp(name) ?? object) !== object) return undefined;
    objects.makeVirtual(object, name);
    return object;
  }

  private compile(name: string, text: string, heirs: readonly string[]): Program {
    const program = this.needs.compilation.compile({ name: `${name}.c`, text }, (given) =>
      this.inherit(given, [name, ...heirs]),
    );
    return program ?? fail('Error in loading object', name, heirs);
  }

  private install(name: string, program: Program): LpcObject {
    const object = new LpcObject(program, name);
    program.blueprint = object;
    program.loadTime = vm.time;
    this.enter(object);
    return object;
  }

  private enter(object: LpcObject): void {
    object.loadTime = object.lastUsed = vm.time;
    this.needs.objects.add(object);
    this.needs.resets.admit(object);
  }

  private giveUids(hook: number, object: LpcObject, args: readonly Value[]): void {
    try {
      this.needs.uids.assign(hook, object, args);
    } catch (error) {
      this.needs.objects.remove(object);
      throw error;
    }
  }

  private create(hook: number, object: LpcObject, args: readonly Value[]): void {
    if (object.destructed) return;
    const { hooks, resets } = this.needs;
    const delay = hooks.create(hook, object, args);
    if (typeof delay === 'number' && delay !== 0) resets.setNext(object, delay);
    object.isTouched = false;
  }
}
