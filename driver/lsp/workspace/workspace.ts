/** One mudlib as the editor sees it: builds the parts, and finds the compilation in which a file is read. */
import type { Program } from '../../runtime/program.ts';
import type { WorldConfig } from '../../world/config.ts';
import { resolveBeside } from '../../world/files/paths.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { Names } from '../analysis/names.ts';
import { Catalogue, isLpcName } from './catalogue.ts';
import { Documents } from './documents.ts';
import { Mudlib } from './mudlib.ts';
import { Programs } from './programs.ts';

const MOST_TRIED_INCLUDERS = 12;

/** A cursor. */
export interface Spot {
  readonly file: string;
  readonly text: string;
  readonly offset: number;
}

export class Workspace {
  readonly documents: Documents;
  readonly catalogue: Catalogue;
  mudlib: Mudlib;
  programs: Programs;
  /** For a header, the program in which it was last read. */
  private readonly includers = new Map<string, string>();

  constructor(private readonly config: WorldConfig) {
    this.documents = new Documents(config.mudlib);
    this.catalogue = new Catalogue(this.documents);
    this.mudlib = new Mudlib(config, this.documents);
    this.programs = new Programs(this.mudlib);
  }

  /** Starts the master anew if need be. If it fails, the old one stays, and this gives the reason. */
  restartIfOutdated(): string | undefined {
    if (!this.mudlib.trouble && !this.mudlib.isOutdated) return undefined;
    const fresh = new Mudlib(this.config, this.documents);
    if (!fresh.trouble || this.mudlib.trouble) [this.mudlib, this.programs] = [fresh, new Programs(fresh)];
    return fresh.trouble?.message;
  }

  isScript(file: string): boolean {
    return this.mudlib.scriptExtensions.some((extension) => file.endsWith(extension));
  }

  isLpc(file: string): boolean {
    return !this.isScript(file) && (isLpcName(file) || this.documents.open.get(file)?.languageId === 'lpc');
  }

  textOf(file: string): string | undefined {
    return this.mudlib.run(() => this.mudlib.read(file));
  }

  /** The file that a path in `from` names, as LPC or a script would write it. */
  fileAt(path: string, from: string, extensions = ['', '.c']): string | undefined {
    if (!/^[^\s\\]+$/.test(path)) return undefined;
    const plain = path.replace(/#.*/, '');
    // Old mudlibs leave out the first slash.
    return [resolveBeside(plain, from), resolveBeside(plain, '')]
      .flatMap((name) => (name ? extensions.map((extension) => name + extension) : []))
      .find((name) => this.mudlib.exists(name));
  }

  /** A program is read by itself. A header is read within a program that includes it, if there is one. */
  analysisOf(file: string): Analysis | undefined {
    const own = file.endsWith('.c') ? this.programs.analysis(file) : undefined;
    // Some mudlibs include .c files that make no sense alone.
    if (own && own.findings.every(({ diagnostic }) => diagnostic.isWarning)) return own;
    return this.withinIncluder(file) ?? own ?? this.programs.analysis(file);
  }

  /** Does a small part of what `analysisOf()` would have to. False if no such part is left. */
  catchUp(file: string): boolean {
    return this.programs.catchUp(this.includers.get(file) ?? file);
  }

  namesOf(file: string): Names | undefined {
    const analysis = this.isLpc(file) ? this.analysisOf(file) : undefined;
    return analysis && new Names(analysis, (path) => this.programAt(path, analysis.file));
  }

  private programAt(path: string, from: string): Program | undefined {
    const file = this.fileAt(path, from, [path.endsWith('.c') ? '' : '.c']);
    return file === undefined ? undefined : this.programs.compiled(file)?.program;
  }

  private withinIncluder(file: string): Analysis | undefined {
    const includes = (program: Program | undefined): boolean =>
      program?.includes.some((include) => include.file === file) ?? false;
    const within = (includer: string | undefined): Analysis | undefined => {
      const analysis = includer === undefined ? undefined : this.programs.analysis(includer, file);
      if (!analysis || !includes(analysis.program)) return undefined;
      this.includers.set(file, analysis.file);
      return analysis;
    };
    const open = [...this.documents.open.keys()].find(
      (other) => other.endsWith('.c') && includes(this.programs.known(other)?.program),
    );
    let found = within(open) ?? within(this.includers.get(file));
    if (found) return found;
    for (const includer of this.catalogue.includersOf(file).slice(0, MOST_TRIED_INCLUDERS))
      found ??= within(includer);
    return found;
  }
}
