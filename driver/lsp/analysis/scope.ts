/** Looks names up as the compiler would at a token, for the code that it has not checked. */
import type { FunctionEntry, VariableEntry } from '../../runtime/program.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { reachOf } from '../text/brackets.ts';
import type { Analysis } from './analysis.ts';
import { functionMeaning } from './meaning.ts';
import type { Meaning } from './meaning.ts';

const TYPES = new Map<string, LpcType>([...Object.entries(types), ['status', types.int]]);

export class Scope {
  private knownLocals: [at: number, type: LpcType][] | undefined = undefined;

  constructor(private readonly analysis: Analysis) {}

  /** Each local, also those whose declarations stand in broken statements. */
  private get locals(): [at: number, type: LpcType][] {
    const { stream, recording, declarations } = this.analysis;
    if (this.knownLocals) return this.knownLocals;
    const globals = new Set(declarations.map(({ at }) => at));
    return (this.knownLocals = stream.tokens.flatMap(({ kind }, at): [number, LpcType][] => {
      const type = kind === '<name>' && !globals.has(at) && (recording.locals.get(at) ?? this.typeBefore(at));
      return type ? [[at, type]] : [];
    }));
  }

  /** The type with which a variable's name is declared here, to judge by the tokens. */
  private typeBefore(at: number): LpcType | undefined {
    const { tokens } = this.analysis.stream;
    let first = at - 1;
    while (tokens[first]?.kind === '*') first--;
    const isStruct = tokens[first - 1]?.kind === 'struct';
    const struct = isStruct ? this.struct(tokens[first].text) : undefined;
    let type = struct?.kind === 'struct' ? struct.struct.type : TYPES.get(tokens[first]?.kind);
    if (tokens[first]?.kind === 'struct' || tokens[at + 1]?.kind === '(') return undefined;
    for (; type && first < at - 1; first++) type = type.array;
    return type;
  }

  localAt(declaredAt: number, type = this.analysis.recording.locals.get(declaredAt)): Meaning {
    const { stream, origins } = this.analysis;
    const site = origins.spellingsOf(declaredAt).at(0) ?? origins.siteOf(declaredAt);
    return { kind: 'local', name: stream.tokens[declaredAt].text, site, type };
  }

  /** Innermost first; with a name, only those that have it. */
  localsAt(at: number, name?: string): Meaning[] {
    const { tokens } = this.analysis.stream;
    return this.locals
      .filter(([own]) => own <= at && (name ?? tokens[own].text) === tokens[own].text)
      .filter(([own]) => own === at || reachOf(tokens, own) > at)
      .map(([own, type]) => this.localAt(own, type))
      .reverse();
  }

  global(variable: VariableEntry): Meaning {
    const { program } = this.analysis.program.blocks[variable.block];
    return { kind: 'variable', name: variable.name, program: program.name, variable };
  }

  variable(name: string, at: number): Meaning | undefined {
    const global = this.analysis.program.findVariable(name);
    return this.localsAt(at, name).at(0) ?? (global && this.global(global));
  }

  /** `qualifier` is what stands before `::`. */
  function(name: string, qualifier?: string): Meaning | undefined {
    const { program, host } = this.analysis;
    const own = functionMeaning(program.findFunction(name));
    const simul = functionMeaning(host.findSimulEfun(name)?.entry);
    const efun = host.findEfun(name);
    const builtin: Meaning | undefined = efun && { kind: 'efun', name, efun };
    if (qualifier === undefined) return own ?? simul ?? builtin;
    if (qualifier === 'efun') return builtin;
    if (qualifier === 'lfun' || qualifier === 'sefun') return qualifier === 'lfun' ? own : simul;
    return functionMeaning(this.inherited(name, qualifier));
  }

  struct(name: string): Meaning | undefined {
    const { program, host } = this.analysis;
    const struct =
      program.findStruct(name)?.definition ?? host.findSimulStruct(name) ?? standardStructs.get(name);
    return struct && { kind: 'struct', name, struct };
  }

  macro(name: string, at: number): Meaning | undefined {
    const { analysis } = this;
    const site = analysis.origins.macro(name, at)?.site;
    return site || analysis.predefined(name) !== undefined ? { kind: 'macro', name, site } : undefined;
  }

  private inherited(name: string, qualifier: string): FunctionEntry | undefined {
    const { program } = this.analysis;
    const ending = `/${qualifier.replace(/^\/+/, '')}.c`;
    return program.inherits
      .flatMap((inherit, index) =>
        /^$|[*?]/.test(qualifier) || `/${inherit.program.name}`.endsWith(ending)
          ? (program.inheritedFrom(index, name) ?? [])
          : [],
      )
      .find(({ definition }) => definition.isDefined);
  }
}
