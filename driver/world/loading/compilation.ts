/** The compiler's view of the world: includes, inherits, macros, and where its messages go. */
import { compileProgram } from '../../compiler/compile.ts';
import { formatDiagnostic } from '../../compiler/host.ts';
import type { CompilerHost, Diagnostic, Globals, Refusal, SourceFile } from '../../compiler/host.ts';
import type { Self } from '../../runtime/object.ts';
import { Program } from '../../runtime/program.ts';
import type { WorldConfig } from '../config.ts';
import { objectNameOf } from '../files/paths.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import type { Errors } from '../monitoring/errors.ts';
import type { Log } from '../monitoring/log.ts';
import type { SlowEvaluations } from '../monitoring/slow-evaluations.ts';
import type { Objects } from '../objects/objects.ts';
import { ProgramCache } from './cache/program-cache.ts';
import { Shelf } from './cache/shelf.ts';
import type { EfunTable } from './efun-table.ts';
import { redirection } from './includes.ts';
import type { Includes } from './includes.ts';
import type { Macros } from './macros.ts';
import type { Sources } from './sources.ts';
import { compileRecipe, StringRecipe } from './string-compilation.ts';
import type { Lender, StringOrder } from './string-compilation.ts';
import { Transcriber } from './transcript.ts';
import type { Dialect, Transcript } from './transcript.ts';

/** How a program was made. */
export interface Recipe {
  readonly text: string;
  readonly transcript: Transcript;
  /** Counts the compilations as they end, so all that one has used has a lower number. */
  readonly serial: number;
}

const recipes = new WeakMap<Program, Recipe>();
let lastSerial = 0;

/** In characters. */
export function sizeOfSource(program: Program): number {
  return recipes.get(program)?.text.length ?? 0;
}

export function recipeOf(program: Program): Recipe {
  return recipes.get(program) as Recipe;
}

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
  readonly simulEfuns: Pick<SimulEfuns, 'findIn' | 'findStructIn' | 'program' | 'refresh'>;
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
  readonly transcriber = new Transcriber();
  private uncached = 0;
  private knownDialect: Dialect | undefined = undefined;
  private knownMacros: Macros | undefined = undefined;
  private openCache: ProgramCache | null | undefined = undefined;

  constructor(private readonly needs: CompilationNeeds) {}

  /** Null if there is none. It is opened when all efuns have been defined. */
  get cache(): ProgramCache | null {
    if (this.openCache !== undefined) return this.openCache;
    const { config, log } = this.needs;
    const { programCache: folder, programCacheSize: limit, mudlib, isDryRun } = config;
    const shelf = folder && !isDryRun && Shelf.open(folder, limit, mudlib, (text) => log.notice(text));
    return (this.openCache = shelf ? new ProgramCache(shelf) : null);
  }

  /** How many programs have gone through the compiler itself. */
  get fromSource(): number {
    return this.openCache?.misses ?? this.uncached;
  }

  get dialect(): Dialect {
    return (this.knownDialect ??= {
      isCompat: this.needs.config.isCompat,
      efuns: [...this.needs.efuns.keys()],
      macros: Array.from(this.macros, ([name, text]) => [name, typeof text === 'string' ? text : undefined]),
    });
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
    const { host, transcript } = this.transcriber.listen(this.host(source.name, load), this.dialect);
    const program = this.fill(new Program(source.name), source.text, host, transcript);
    if (program) this.needs.sources.noteCompiled(program);
    this.needs.slow.look();
    return program;
  }

  /** Compiles into an empty program, and keeps the recipe. Undefined if the text has errors. */
  fill(program: Program, text: string, host: CompilerHost, transcript: Transcript): Program | undefined {
    const source = { name: program.name, text };
    const { cache } = this;
    const filled = cache
      ? cache.compile(source, host, program, transcript.dialect)
      : compileProgram(source, host, program);
    if (!cache) this.uncached++;
    if (filled) recipes.set(program, { text, transcript, serial: ++lastSerial });
    this.needs.onCompiled();
    return filled;
  }

  compileString(
    self: Self,
    order: StringOrder,
    given: CompilerHost,
    lender?: Lender,
  ): ReturnType<typeof compileRecipe> {
    const { host, transcript } = this.transcriber.listen(given, this.dialect);
    return compileRecipe(new StringRecipe(self, self.program, order, transcript), host, lender);
  }

  /** The names that code sees without declaring them, if the simul_efuns are those of `simulProgram()`. */
  globalsWith(simulProgram: () => Program | undefined): Globals {
    const { efuns, simulEfuns } = this.needs;
    return {
      findEfun: (name) => efuns.get(name),
      findSimulEfun: (name) => simulEfuns.findIn(simulProgram(), name),
      findSimulStruct: (name) => simulEfuns.findStructIn(simulProgram(), name),
      simulStructs: () => simulProgram()?.structs() ?? [],
    };
  }

  /** The host for one compilation of `file`, such as `std/room.c`. */
  host(
    file: string,
    load = (name: string): Program => this.needs.loadInherited(name, [objectNameOf(file)]),
  ): CompilerHost {
    const { config, hooks, includes, log, master, objects } = this.needs;
    const hasMaster = master.object !== undefined;
    const simulProgram = (): Program | undefined => this.needs.simulEfuns.program;
    return {
      ...this.globalsWith(simulProgram),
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
      simulProgram,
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
