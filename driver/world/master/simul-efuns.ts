/**
 * The simul_efun object and its backups. The compiler sees the functions of the primary object as it was
 * last loaded; a call reloads it if it has been destructed.
 */
import type { SimulEfun } from '../../compiler/host.ts';
import { SimulSite } from '../../runtime/calls.ts';
import type { LpcObject } from '../../runtime/object.ts';
import type { FunctionEntry, Program } from '../../runtime/program.ts';
import { raise } from '../../values/error.ts';
import type { StructType } from '../../values/struct.ts';
import { read } from '../../values/value.ts';
import type { Log } from '../monitoring/log.ts';
import type { Objects } from '../objects/objects.ts';
import type { Master } from './master.ts';

function exported(program: Program | undefined, name: string): FunctionEntry | undefined {
  const entry = program?.findFunction(name);
  const visibility = entry?.modifiers.visibility;
  return entry?.definition.isDefined && (visibility === 'visible' || visibility === 'public')
    ? entry
    : undefined;
}

export interface SimulEfunsNeeds {
  readonly log: Pick<Log, 'notice'>;
  readonly objects: Pick<Objects, 'find'>;
  readonly master: Pick<Master, 'apply'>;
  readonly loadObject: (name: string) => LpcObject;
}

interface SavedSimulEfuns {
  readonly primary: LpcObject | undefined;
  readonly backups: string[];
}

export class SimulEfuns {
  private primary: LpcObject | undefined = undefined;
  private backups: string[] = [];
  private isLoading = false;
  private readonly sites = new Map<string, SimulSite>();

  constructor(private readonly needs: SimulEfunsNeeds) {}

  /** The present simul_efuns, and the former ones that compiled code has named. */
  get count(): number {
    const program = this.primary?.program;
    const present = [...(program?.functionNames() ?? [])].filter((name) => exported(program, name));
    return new Set([...present, ...this.sites.keys()]).size;
  }

  /** The one that the compiler sees. */
  get program(): Program | undefined {
    return this.primary?.destructed ? undefined : this.primary?.program;
  }

  isPrimary(object: unknown): boolean {
    return object === this.primary && !this.primary?.destructed;
  }

  /** Asks the master for the objects. False if it names one that it has not loaded. */
  load(): boolean {
    const { master, objects, log } = this.needs;
    const old = this.primary;
    this.primary = undefined;
    this.isLoading = true;
    const answer = master.apply('get_simul_efun') ?? 0;
    this.isLoading = false;
    const [name, ...backups] = (Array.isArray(answer) ? answer : [answer])
      .map(read)
      .filter((item) => typeof item === 'string');
    this.primary = name === undefined ? undefined : objects.find(name);
    this.backups = backups;
    if (this.primary || name === undefined) return true;
    log.notice(`The simul_efun file ${name} was not loaded. The master's get_simul_efun() must load it.`);
    this.primary = old;
    return false;
  }

  /** Called before a compilation, so that it sees the functions of a reloaded object. */
  refresh(): void {
    if (this.primary?.destructed && !this.isLoading) this.load();
  }

  find(name: string): SimulEfun | undefined {
    return this.findIn(this.program, name);
  }

  /** As if the simul_efuns were those of this program. */
  findIn(program: Program | undefined, name: string): SimulEfun | undefined {
    const entry = exported(program, name);
    return entry && { entry, site: this.siteOf(name) };
  }

  findStruct(name: string): StructType | undefined {
    return this.findStructIn(this.program, name);
  }

  findStructIn(program: Program | undefined, name: string): StructType | undefined {
    const entry = program?.findStruct(name);
    return entry?.modifiers.visibility === 'private' ? undefined : entry?.definition;
  }

  siteOf(name: string): SimulSite {
    let site = this.sites.get(name);
    if (!site) this.sites.set(name, (site = new SimulSite(name)));
    return site;
  }

  saveState(): SavedSimulEfuns {
    return { primary: this.primary, backups: this.backups };
  }

  restoreState({ primary, backups }: SavedSimulEfuns): void {
    this.primary = primary;
    this.backups = backups;
  }

  /** The object that a call of the function goes to. */
  objectWith(name: string): LpcObject | undefined {
    if (!this.isLoading && (!this.primary || this.primary.destructed)) this.load();
    const { primary } = this;
    if (!primary || primary.destructed) raise("Couldn't load simul_efun object.");
    if (exported(primary.program, name)) return primary;
    for (const backup of this.backups) {
      const object = this.needs.loadObject(backup);
      if (!object.destructed && exported(object.program, name)) return object;
    }
    return undefined;
  }
}
