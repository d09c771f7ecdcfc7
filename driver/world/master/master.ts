/**
 * The master object. When it is destructed, a new one is loaded as soon as the driver needs it; if that
 * fails, the old one is brought back.
 */
import { apply } from '../../runtime/calls.ts';
import { protect } from '../../runtime/catch.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { isInt, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { objectNameOf } from '../files/paths.ts';
import type { Log } from '../monitoring/log.ts';
import type { Objects } from '../objects/objects.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Hooks } from './hooks.ts';

/** The ticks and call depth that the master may use beyond the limits. */
const MASTER_RESERVE = 512;
const EXTRA_DEPTH = 5;

/** The arguments of `inaugurate_master()`. */
const FIRST = 0;
const REACTIVATED = 1;
const RELOADED = 3;

export interface MasterNeeds {
  readonly config: Pick<WorldConfig, 'callDepth' | 'master'>;
  readonly log: Pick<Log, 'notice'>;
  readonly hooks: Pick<Hooks, 'clear'>;
  readonly wizlist: Pick<Wizlist, 'enrol'>;
  readonly objects: Pick<Objects, 'remove' | 'revive'>;
  /** Compiles the master's file, and makes an object of it without any hook. */
  readonly loadMaster: (name: string) => LpcObject;
  readonly isSimulEfunObject: (object: unknown) => boolean;
}

export class Master {
  private current: LpcObject | undefined = undefined;
  private isLoading = false;

  constructor(private readonly needs: MasterNeeds) {}

  get name(): string {
    return objectNameOf(this.needs.config.master);
  }

  /** Undefined only while a master is being loaded. */
  get object(): LpcObject | undefined {
    if (this.current?.destructed && !this.isLoading) this.replace(this.current);
    return this.isLoading ? undefined : this.current;
  }

  /** The master as it is, without loading a new one. */
  get ifLoaded(): LpcObject | undefined {
    return this.current?.destructed ? undefined : this.current;
  }

  is(object: unknown): boolean {
    return object === this.current;
  }

  /** The master or the simul_efun object. */
  isPrivileged(object: unknown): boolean {
    return object === this.current || this.needs.isSimulEfunObject(object);
  }

  /** Loads the first master and asks for its uid. False if it does not load. */
  load(): boolean {
    this.current = this.tryLoad();
    if (!this.current) return false;
    this.askUid(this.current);
    return true;
  }

  inaugurate(reason = FIRST): void {
    this.apply('inaugurate_master', [reason]);
  }

  /** An error in the master is reported and gives undefined, as does a missing function. */
  apply(name: string, args: readonly Value[] = []): Value | undefined {
    const master = this.object;
    if (!master || !(master.shadowedBy || master.program.root.method(name))) return undefined;
    const { maxDepth, ticksLeft } = meter;
    const lent = ticksLeft < MASTER_RESERVE ? MASTER_RESERVE - ticksLeft : 0;
    if (lent) meter.ticksUsed -= lent;
    meter.maxDepth = this.needs.config.callDepth + EXTRA_DEPTH;
    const result = protect(() => this.call(name, args));
    meter.maxDepth = maxDepth;
    if (lent) meter.ticksUsed += lent;
    return result;
  }

  /** Like `apply`, but an error goes to the caller. */
  call(name: string, args: readonly Value[] = []): Value | undefined {
    const master = this.object;
    if (!master) return undefined;
    const { frame } = vm;
    if (!frame.self) vm.enter(master);
    const result = apply(master, name, args, 'driver');
    vm.frame = frame;
    return result === undefined ? undefined : read(result);
  }

  /** Asks `privilege_violation()` about the current object. Raises if the master calls it a violation. */
  allows(operation: string, ...args: Value[]): boolean {
    const { self } = vm.frame;
    if (!self || this.isPrivileged(self)) return true;
    return this.verdict(operation, self.current(), args) ?? raise(`privilege violation: ${operation}`);
  }

  require(operation: string, ...args: Value[]): void {
    if (!this.allows(operation, ...args)) raise(`privilege violation: ${operation}`);
  }

  /** Undefined for a violation. */
  verdict(operation: string, who: Value, args: readonly Value[]): boolean | undefined {
    const answer = this.apply('privilege_violation', [operation, who, ...args]);
    return isInt(answer) && answer >= 0 ? answer > 0 : undefined;
  }

  /** Destructs the master and loads it again, as SIGUSR1 asks. */
  reload(): void {
    const { current } = this;
    if (current) this.needs.objects.remove(current);
    this.apply('external_master_reload');
  }

  saveState(): { current: LpcObject | undefined } {
    return { current: this.current };
  }

  restoreState({ current }: { current: LpcObject | undefined }): void {
    this.current = current;
  }

  private askUid(master: LpcObject): void {
    const uid = this.apply('get_master_uid');
    if (typeof uid === 'string') master.uid = master.euid = this.needs.wizlist.enrol(uid);
  }

  private tryLoad(): LpcObject | undefined {
    this.isLoading = true;
    const loaded = protect(() => this.needs.loadMaster(this.name));
    this.isLoading = false;
    return loaded?.destructed ? undefined : loaded;
  }

  private replace(old: LpcObject): void {
    const { hooks, log, objects } = this.needs;
    hooks.clear();
    const loaded = this.tryLoad();
    this.current = loaded ?? old;
    if (loaded) {
      this.askUid(loaded);
    } else {
      log.notice('The new master does not load: the old one is back.');
      objects.revive(old);
      this.apply('reactivate_destructed_master', [1]);
    }
    this.inaugurate(loaded ? RELOADED : REACTIVATED);
  }
}
