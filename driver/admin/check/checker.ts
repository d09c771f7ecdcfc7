/**
 * Compiles files as the game would, without touching the game.
 *
 * Only the master and the simul_efuns run, with what they load, since they decide about includes and names. The
 * world is a dry run, which refuses every write. The checked files and their inherits never become objects.
 * Files in the mudlib's own languages are left to its master.
 */
import { compileProgram } from '../../compiler/compile.ts';
import type { Diagnostic } from '../../compiler/host.ts';
import { protect } from '../../runtime/catch.ts';
import type { Program } from '../../runtime/program.ts';
import { raise } from '../../values/error.ts';
import type { WorldConfig } from '../../world/config.ts';
import { objectNameOf } from '../../world/files/paths.ts';
import { BootError } from '../../world/running/boot-error.ts';
import type { World } from '../../world/world.ts';
import { traceText } from '../display/traces.ts';
import { bootDryWorld, dryWorld } from './dry-world.ts';
import { checkedExtensions, problemsOf } from './master-checks.ts';

export interface Findings {
  readonly fileCount: number;
  readonly diagnostics: readonly Diagnostic[];
  /** What went wrong in the mudlib's start. */
  readonly trouble: string | undefined;
  /** False if the mudlib did not start. */
  readonly isComplete: boolean;
}

const DEEPEST_INHERITANCE = 60;

export class Checker {
  private readonly world: World;
  private wanted: ReadonlySet<string> = new Set();
  /** What the compiler has said about the files that the mudlib loads for itself. */
  private readonly heard: Diagnostic[] = [];
  /** By their text, since a header's fault comes up in every file that includes it. */
  private readonly found = new Map<string, Diagnostic>();
  /** Undefined for a program that does not compile. */
  private readonly inherited = new Map<string, Program | undefined>();
  private trouble: string | undefined = undefined;

  constructor(config: WorldConfig) {
    this.world = dryWorld(config);
  }

  /** `select` gets the extensions that can be checked, and gives names within the mudlib, as `std/room.c`. */
  run(select: (extensions: readonly string[]) => readonly string[]): Findings {
    const isComplete = this.boot();
    if (isComplete) {
      const files = select(['.c', ...checkedExtensions(this.world)]);
      this.wanted = new Set(files);
      this.checkPrograms(files.filter((file) => file.endsWith('.c')));
      this.checkOthers(files.filter((file) => !file.endsWith('.c')));
    }
    const { wanted, found, trouble } = this;
    return { fileCount: wanted.size, diagnostics: [...found.values()], trouble, isComplete };
  }

  private checkPrograms(files: readonly string[]): void {
    const { world, wanted } = this;
    const included = new Set(
      files.flatMap((file) => world.objects.find(file)?.program.includes.map((each) => each.file) ?? []),
    );
    for (const diagnostic of this.heard.splice(0))
      if (wanted.has(diagnostic.file) || included.has(diagnostic.file)) this.note(diagnostic);
    for (const file of files) {
      // What the boot has loaded may not compile a second time: a simul_efun would meet itself.
      if (world.objects.find(file)?.program.name === file || this.inherited.has(file)) continue;
      world.evaluate(() => this.compile(file, []));
    }
  }

  private checkOthers(files: readonly string[]): void {
    for (const file of files) {
      const giveUp = (reason: string): void => {
        // The cause may be that the mudlib's own checker does not compile.
        for (const diagnostic of this.heard) if (!diagnostic.isWarning) this.note(diagnostic);
        this.noteOfFile(file, `The file could not be checked: ${reason}`);
      };
      this.heard.length = 0;
      const problems = this.world.evaluate(() =>
        protect(
          () => problemsOf(this.world, file),
          ({ message }) => giveUp(message),
        ),
      );
      for (const problem of problems ?? []) this.note(problem);
    }
  }

  private boot(): boolean {
    const { world, heard } = this;
    world.compilation.listener = (diagnostic): void => void heard.push(diagnostic);
    world.errors.listener = (message, trace, isCaught): void => {
      if (!isCaught) this.trouble ??= `The mudlib had an error: ${message.trimEnd()}${traceText(trace)}`;
    };
    try {
      bootDryWorld(world);
    } catch (error) {
      if (!(error instanceof BootError)) throw error;
      for (const diagnostic of heard) this.note(diagnostic);
      this.trouble = `${error.message} Nothing else was checked.${heard.length || !this.trouble ? '' : `\n${this.trouble}`}`;
      return false;
    }
    return true;
  }

  private note(diagnostic: Diagnostic): void {
    const { file, line, column, message } = diagnostic;
    this.found.set(`${file}:${line}:${column}:${message}`, diagnostic);
  }

  private noteOfFile(file: string, message: string): void {
    this.note({ isWarning: false, message, file, line: 1, column: 1, sourceLine: '' });
  }

  /** `heirs` are the files that wait for this one. */
  private compile(file: string, heirs: readonly string[]): Program | undefined {
    const { compilation, sources } = this.world;
    const host = compilation.host(file, (given) =>
      this.inherit(`${objectNameOf(given)}.c`, [file, ...heirs]),
    );
    return protect(
      () =>
        compileProgram(
          { name: file, text: sources.read(file) ?? raise('The file cannot be read.') },
          {
            ...host,
            inherit(name) {
              let reason = '';
              const program = protect(
                () => host.inherit(name),
                ({ message }) => (reason = message.trimEnd()),
              );
              return program ?? { error: reason };
            },
            report: (diagnostic) => {
              if (!diagnostic.isWarning || this.wanted.has(file))
                this.note({ ...diagnostic, file: diagnostic.file || file });
            },
          },
        ),
      ({ message }) => this.noteOfFile(file, message),
    );
  }

  private inherit(file: string, heirs: readonly string[]): Program {
    const { objects, files, loader } = this.world;
    if (heirs.includes(file)) raise(`Recursive inherit: '${file}'.`);
    if (heirs.length >= DEEPEST_INHERITANCE) raise(`Too deep inheritance: '${file}'.`);
    // For a missing file the master may have a virtual object.
    if (objects.find(file) || !files.stat(file, true)) return loader.inherit(file, heirs.map(objectNameOf));
    if (!this.inherited.has(file)) this.inherited.set(file, this.compile(file, heirs));
    return this.inherited.get(file) ?? raise(`The inherited '${file}' has errors.`);
  }
}
