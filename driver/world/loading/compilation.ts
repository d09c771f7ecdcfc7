/** The compiler's view of the world: includes, inherits, macros, and where its messages go. */
import { compileProgram } from '../../compiler/compile.ts';
import { formatDiagnostic } from '../../compiler/host.ts';
import type { CompilerHost, Diagnostic, Refusal, SourceFile } from '../../compiler/host.ts';
import { H_AUTO_INCLUDE, H_INCLUDE_DIRS } from '../../constants/driver-hook.ts';
import { protect } from '../../runtime/catch.ts';
import { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { vm } from '../../runtime/vm.ts';
import { predefinedMacros } from './macros.ts';
import { climbsUp, objectNameOf, resolveBeside, tidyPath } from '../files/paths.ts';
import type { World } from '../world.ts';

export class Compilation {
  /** All source lines compiled so far, without those of include files. */
  lines = 0;
  /** Hears of each error and warning, besides the log and the master. */
  listener: ((diagnostic: Diagnostic) => void) | undefined = undefined;
  private macros: Map<string, string | (() => string)> | undefined = undefined;

  constructor(private readonly world: World) {}

  /** `load` gives the program that an inherit statement names. */
  compile(source: SourceFile, load: (name: string) => Program): Program | undefined {
    const { config, log, simulEfuns, master } = this.world;
    if (config.listCompiles) log.stderr(`${log.stamp()} compiling ${source.name}\n`);
    if (master.object) simulEfuns.refresh();
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1)) this.lines++;
    const program = compileProgram(source, this.host(source.name, load));
    if (program) this.world.sources.noteCompiled(program, source.text.length);
    this.world.slow.look();
    return program;
  }

  /** The host for one compilation of `file`, such as `std/room.c`. */
  host(
    file: string,
    load = (name: string): Program => this.world.loader.inherit(name, [objectNameOf(file)]),
  ): CompilerHost {
    const { world } = this;
    const { config, hooks, master, objects, log } = world;
    const hasMaster = master.object !== undefined;
    return {
      ...world.globals,
      isCompat: config.isCompat,
      macros: (this.macros ??= predefinedMacros(world)),
      pragmas: [
        ...(config.shareVariables ? ['share_variables'] : []),
        ...(hasMaster ? [] : ['no_simul_efuns']),
      ],
      include: (name, isSystem, includedFrom) => this.include(name, isSystem, includedFrom, file),
      autoInclude: (included, isSystem) => {
        const args = [file, included === undefined ? 0 : objects.shown(included), Number(isSystem)];
        if (included !== undefined && typeof hooks.get(H_AUTO_INCLUDE) === 'string') return '';
        return protect(() => hooks.text(H_AUTO_INCLUDE, this.requester, args)) ?? '';
      },
      inherit: (name) => this.inherit(name, file, load),
      verdict: (operation, where, name) =>
        !hasMaster ||
        master.verdict(operation === 'no_simul_efuns' ? 'pragma no_simul_efuns' : operation, where, [
          name ?? 0,
          objects.shown(file),
        ]),
      hookNamed: (name) => hooks.named(name),
      report: (diagnostic) => this.report(diagnostic, file),
      echo: (text) => log.stderr(`${log.stamp()} ${text}\n`),
    };
  }

  /** The object as which an unbound hook runs. */
  private get requester(): Self | undefined {
    const { self } = vm.frame;
    return self && !self.destructed ? self : this.world.master.object;
  }

  private open(name: string | undefined): SourceFile | undefined {
    const text = name === undefined || climbsUp(name) ? undefined : this.world.sources.readHeader(name);
    return name === undefined || text === undefined ? undefined : { name, text };
  }

  private include(name: string, isSystem: boolean, from: string, file: string): SourceFile | Refusal {
    const { master, objects } = this.world;
    const args = [name, objects.shown(from), Number(isSystem), objects.shown(file)];
    const answer = master.apply('include_file', args) ?? 0;
    if (answer !== 0 && typeof answer !== 'string') return { error: `Illegal to include file '${name}'.` };
    if (answer && climbsUp(answer)) return { error: `Illegal path '${answer}'.` };
    const found =
      (answer ? this.open(tidyPath(answer)) : isSystem ? undefined : this.open(resolveBeside(name, from))) ??
      this.search(name, from || file);
    return found ?? { error: `Cannot #include '${name}'` };
  }

  private search(name: string, from: string): SourceFile | undefined {
    const { hooks } = this.world;
    const setting = hooks.get(H_INCLUDE_DIRS);
    if (setting instanceof Closure) {
      const path = protect(() => hooks.text(H_INCLUDE_DIRS, this.requester, [name, from]));
      return this.open(path && tidyPath(path));
    }
    for (const folder of Array.isArray(setting) ? setting : []) {
      const found = this.open(resolveBeside(`/${folder as string}${name}`, ''));
      if (found) return found;
    }
    return undefined;
  }

  private inherit(name: string, file: string, load: (name: string) => Program): Program | Refusal {
    const { master, objects } = this.world;
    const answer = master.apply('inherit_file', [name, objects.shown(file)]) ?? 0;
    if (answer !== 0 && typeof answer !== 'string') return { error: `Illegal to inherit file '${name}'.` };
    if (answer && climbsUp(answer)) return { error: `Illegal path '${answer}'.` };
    return load(answer || name);
  }

  private report(diagnostic: Diagnostic, file: string): void {
    const { log, master, errors } = this.world;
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
