/**
 * Compiles files on demand, and again when a text that went into them has changed. Of most programs only the
 * tables and declarations are kept; a whole analysis only of the few that were last asked for.
 */
import type { Program } from '../../runtime/program.ts';
import { raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { objectNameOf } from '../../world/files/paths.ts';
import { Analysis } from '../analysis/analysis.ts';
import type { Declaration } from '../analysis/analysis.ts';
import { Recent } from '../text/recent.ts';
import type { Mudlib } from './mudlib.ts';

const DEEPEST_INHERITANCE = 60;
const KEPT_ANALYSES = 24;
const NEVER = (): boolean => false;

export interface Compiled {
  readonly program: Program;
  readonly declarations: readonly Declaration[];
  /** Its first error, or that of a program which it inherits, with the place. */
  readonly error: string | undefined;
  /** Each file that was asked for; undefined for a missing one. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  readonly inherited: readonly Compiled[];
  /** Tests of what no text shows, such as that a hook still finds no header of some name. */
  readonly conditions: readonly (() => boolean)[];
}

export class Programs {
  private readonly all = new Map<string, Compiled>();
  private readonly analyses = new Recent<Compiled, Analysis>(KEPT_ANALYSES);
  /** What is known since the last `refresh()`. */
  private readonly texts = new Map<string, string | undefined>();
  /** By the header whose changes do not count. */
  private readonly current = new Map<string | undefined, Set<Compiled>>();

  constructor(private readonly mudlib: Mudlib) {}

  /** Any file may have changed. */
  refresh(): void {
    this.texts.clear();
    this.current.clear();
  }

  /** Undefined if the file cannot be read. */
  compiled(file: string): Compiled | undefined {
    return this.mudlib.run(() => this.find(file, []));
  }

  /** What was last compiled from the file, whether or not it still holds. */
  known(file: string): Compiled | undefined {
    return this.all.get(file);
  }

  /**
   * While the header `edited` is being typed in, inherited programs may keep its earlier text. Otherwise each
   * key in a header that all programs include would compile a whole tree.
   */
  analysis(file: string, edited?: string): Analysis | undefined {
    return this.mudlib.run(() => {
      const known = this.all.get(file);
      if (known && this.hasItsTexts(known) && this.isCurrent(known, edited))
        return this.analyses.get(known) ?? this.analyses.set(known, this.compile(file, [], edited).analysis);
      const { compiled, analysis } = this.compile(file, [], edited);
      return this.analyses.set(this.keep(compiled, edited), analysis);
    });
  }

  /** Compiles one of the outdated programs that the file inherits, the deepest first. False if none is left. */
  catchUp(file: string): boolean {
    const step = (): boolean => {
      const chain = new Set([file]);
      for (const heir of chain) {
        const names = this.all.get(heir)?.inherited.map(({ program }) => program.name);
        const outdated = names?.find((name) => !this.isCurrent(this.all.get(name) as Compiled, undefined));
        if (outdated) chain.add(outdated);
      }
      return chain.size > 1 && Boolean(this.find([...chain][chain.size - 1], []));
    };
    return this.mudlib.run(step) ?? false;
  }

  private keep(compiled: Compiled, edited: string | undefined): Compiled {
    this.all.set(compiled.program.name, compiled);
    this.currentBut(edited).add(compiled);
    return compiled;
  }

  private read(file: string): string | undefined {
    if (!this.texts.has(file)) this.texts.set(file, this.mudlib.read(file));
    return this.texts.get(file);
  }

  private find(file: string, heirs: readonly string[], edited?: string): Compiled {
    const known = this.all.get(file);
    if (known && this.isCurrent(known, edited)) return known;
    return this.keep(this.compile(file, heirs, edited).compiled, edited);
  }

  private currentBut(edited: string | undefined): Set<Compiled> {
    if (!this.current.has(edited)) this.current.set(edited, new Set());
    return this.current.get(edited) as Set<Compiled>;
  }

  private hasItsTexts({ texts }: Compiled, edited?: string): boolean {
    for (const [file, text] of texts) if (file !== edited && this.read(file) !== text) return false;
    return true;
  }

  private isCurrent(compiled: Compiled, edited: string | undefined): boolean {
    if (edited === undefined && this.all.get(compiled.program.name) !== compiled) return false;
    const current = this.currentBut(edited);
    if (current.has(compiled)) return true;
    const holds =
      this.hasItsTexts(compiled, edited) &&
      compiled.conditions.every((test) => test()) &&
      compiled.inherited.every((each) => this.isCurrent(each, edited));
    if (holds) current.add(compiled);
    return holds;
  }

  private compile(
    file: string,
    heirs: readonly string[],
    edited: string | undefined,
  ): { compiled: Compiled; analysis: Analysis } {
    const { world } = this.mudlib;
    const texts = new Map<string, string | undefined>();
    const inherited: Compiled[] = [];
    const read = (name: string): string | undefined => texts.set(name, this.read(name)).get(name);
    const chain = [file, ...heirs];
    const conditions: (() => boolean)[] = [];
    const load = (given: string): Program => {
      const name = `${objectNameOf(given)}.c`;
      // These two faults lie in the chain, which any of its files can end.
      if (chain.includes(name) || chain.length >= DEEPEST_INHERITANCE) conditions.push(NEVER);
      if (chain.includes(name)) raise(`Recursive inherit: '${name}'.`);
      if (chain.length >= DEEPEST_INHERITANCE) raise(`Too deep inheritance: '${name}'.`);
      // For a missing file the master may have a virtual object.
      if (read(name) === undefined) return world.loader.inherit(name, chain.map(objectNameOf));
      inherited.push(this.find(name, chain, edited));
      return inherited[inherited.length - 1].program;
    };
    const host = this.mudlib.hostFor(file, read, load);
    const include: typeof host.include = (...args) => {
      const found = host.include(...args);
      if ('error' in found) conditions.push(() => 'error' in host.include(...args));
      return found;
    };
    // The game has most inherits loaded already, so their hooks do not use up one evaluation together.
    meter.restart(world.config.limits);
    const text = read(file) ?? raise(`Cannot read '${file}'.`);
    const analysis = new Analysis({ name: file, text }, { ...host, include });
    const { program, declarations, findings, failure } = analysis;
    const first = findings.find(({ diagnostic }) => !diagnostic.isWarning)?.diagnostic;
    const own = first ? `/${first.file}:${first.line}: ${first.message.trim()}` : failure;
    const error = inherited.find((each) => each.error)?.error ?? own;
    if (failure) conditions.push(NEVER);
    return { compiled: { program, declarations, error, texts, inherited, conditions }, analysis };
  }
}
