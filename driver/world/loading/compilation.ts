/** The compiler's view of the world: includes, inherits, macros, and where its messages go. */
import { compileProgram } from '../../compiler/compile.ts';
import { formatDiagnostic } from '../../compiler/host.ts';
import type { CompilerHost, Diagnostic, Globals, Refusal, SourceFile } from '../../compiler/host.ts';
import type { Program } from '../../runtime/program.ts';
import type { WorldConfig } from '../config.ts';
import { objectNameOf } from '../files/paths.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import type { Errors } from '../monitoring/errors.ts';
import type { Log } from '../monitoring/log.ts';
import type { SlowEvaluations } from '../monitoring/slow-evaluations.ts';
import type { Objects } from '../objects/objects.ts';
import { BUILD } from './cache/build.ts';
import { ProgramCache } from './cache/program-cache.ts';
import { Shelf } from './cache/shelf.ts';
import type { EfunTable } from './efun-table.ts';
import { redirection } from './includes.ts';
import type { Includes } from './includes.ts';
import type { Macros } from './macros.ts';
import type { Sources } from './sources.ts';

export interface CompilationNeeds {
  readonly config: Pick<
    WorldConfig,
    | 'isCompat'
    | 'isDryRun'
    | 'listCompiles'
    | 'mudlib'
    | 'programCache'
    | 'programCacheSize'
    | 'shareVariables'
  >;
  readonly log: Pick<Log, 'notice' | 'stamp' | 'stderr'>;
  readonly slow: Pick<SlowEvaluations, 'look'>;
  readonly hooks: Pick<Hooks, 'named'>;
  readonly efuns: Pick<EfunTable, 'get' | 'keys'>;
  readonly objects: Pick<Objects, 'shown'>;
  readonly master: Pick<Master, 'apply' | 'object' | 'verdict'>;
  readonly simulEfuns: Pick<SimulEfuns, 'find' | 'findStruct' | 'program' | 'refresh' | 'structs'>;
  readonly errors: Pick<Errors, 'note'>;
  readonly sources: Pick<Sources, 'noteCompiled'>;
  readonly includes: Pick<Includes, 'automatic' | 'find'>;
  /** Is asked once, when all efuns have been defined. */
  readonly predefinedMacros: () => Macros;
  readonly onCompiled: () => void;
  /** Finds or loads a program for its heirs, which are named nearest first. */
  readonly loadInherited: (name: string, heirs: readonly string[]) => Program;
}

export class Compilation {
  /** All source lines compiled so far, without those of include files. */
  lines = 0;
  /** Hears of each error and warning, besides the log and the master. */
  listener: ((diagnostic: Diagnostic) => void) | undefined = undefined;
  /** The names that every program and lambda sees. */
  readonly globals: Globals = {
    findEfun: (name) => this.needs.efuns.get(name),
    findSimulEfun: (name) => this.needs.simulEfuns.find(name),
    findSimulStruct: (name) => this.needs.simulEfuns.findStruct(name),
    simulStructs: () => this.needs.simulEfuns.structs(),
  };
  private uncached = 0;
  private knownMacros: Macros | undefined = undefined;
  private openCache: ProgramCache | null | undefined = undefined;

  constructor(private readonly needs: CompilationNeeds) {}

  /** Null if there is none. It is opened when all efuns have been defined. */
  get cache(): ProgramCache | null {
    if (this.openCache !== undefined) return this.openCache;
    const { config, efuns, log } = this.needs;
    const { programCache: folder, programCacheSize: limit, mudlib, isCompat, isDryRun } = config;
    const shelf = folder && !isDryRun && Shelf.open(folder, limit, mudlib, (text) => log.notice(text));
    const setting = (): string[] => [BUILD, `compat ${isCompat}`, ...efuns.keys(), '', ...this.macros.keys()];
    return (this.openCache = shelf ? new ProgramCache(shelf, setting()) : null);
  }

  /** How many programs have gone through the compiler itself. */
  get fromSource(): number {
    return this.openCache?.misses ?? this.uncached;
  }

  private get macros(): Macros {
    return (this.knownMacros ??= this.needs.predefinedMacros());
  }

  /** `load` gives the program that an inherit statement names. */
  compile(source: SourceFile, load: (name: string) => Program): Program | undefined {
    const { config, log, simulEfuns, master } = this.needs;
    if (config.listCompiles) log.stderr(`${log.stamp()} compiling ${source.name}\n`);
    if (master.object) simulEfuns.refresh();
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1)) this.lines++;
    const host = this.host(source.name, load);
    const { cache } = this;
    const program = cache ? cache.compile(source, host) : compileProgram(source, host);
    if (!cache) this.uncached++;
    if (program) this.needs.sources.noteCompiled(program, source.text.length);
    this.needs.slow.look();
    this.needs.onCompiled();
    return program;
  }

  /** The host for one compilation of `file`, such as `std/room.c`. */
  host(
    file: string,
    load = (name: string): Program => this.needs.loadInherited(name, [objectNameOf(file)]),
  ): CompilerHost {
    const { config, hooks, includes, log, master, objects } = this.needs;
    const hasMaster = master.object !== undefined;
    return {
      ...this.globals,
      isCompat: config.isCompat,
      macros: this.macros,
      pragmas: [
        ...(config.shareVariables ? ['share_variables'] : []),
        ...(hasMaster ? [] : ['no_simul_efuns']),
      ],
      include: (name, isSystem, includedFrom) => includes.find(name, isSystem, includedFrom, file),
      autoInclude: (included, isSystem) => includes.automatic(included, isSystem, file),
      inherit: (name) => this.inherit(name, file, load),
      verdict: (operation, where, name) =>
        !hasMaster ||
        master.verdict(operation === 'no_simul_efuns' ? 'pragma no_simul_efuns' : operation, where, [
          name ?? 0,
          objects.shown(file),
        ]),
      hookNamed: (name) => hooks.named(name),
      simulProgram: () => this.needs.simulEfuns.program,
      report: (diagnostic) => this.report(diagnostic, file),
      echo: (text) => log.stderr(`${log.stamp()} ${text}\n`),
    };
  }

  private inherit(name: string, file: string, load: (name: string) => Program): Program | Refusal {
    const { master, objects } = this.needs;
    const path = redirection(master.apply('inherit_file', [name, objects.shown(file)]), 'inherit', name);
    return typeof path === 'string' ? load(path || name) : path;
  }

  private report(diagnostic: Diagnostic, file: string): void {
    const { log, master, errors } = this.needs;
    const text = formatDiagnostic(diagnostic);
    this.listener?.(diagnostic);
    log.stderr(`${log.stamp()} ${text}`);

    master.apply('log_error', [
      diagnostic.file || file,
      // The master has an argument of its own for that.
      formatDiagnostic({ ...diagnostic, isWarning: false }),
      Number(diagnostic.isWarning),
      diagnostic.line,
    ]);
    if (!diagnostic.isWarning) errors.note(diagnostic.file, diagnostic.line, diagnostic.message);
  }
}
