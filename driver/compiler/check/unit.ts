/** What the checker knows of the program as a whole. */
import type { Body, FunctionDefinition } from '../../runtime/function.ts';
import type { FunctionEntry, Program, VariableEntry } from '../../runtime/program.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { TypeCheck } from '../../runtime/type-checks.ts';
import type { StructType } from '../../values/struct.ts';
import { LpcType, types } from '../../values/type.ts';
import type { CompilerHost, SimulEfun } from '../host.ts';
import type { Expr, FunctionCode } from '../ir.ts';
import type { Pragmas } from '../source/pragmas.ts';
import type { Place, TokenStream } from '../source/token-stream.ts';
import type { TypeNode } from '../syntax/ast.ts';

/** The names that `compile_string()` lends to its code. */
export interface Surroundings {
  variable(name: string): Expr | undefined;
  /** A closure. */
  function(name: string): { closure: Expr; entry: FunctionEntry | undefined } | undefined;
  /** The program whose inherited functions `::name` reaches, and a closure for one of them. */
  readonly heir: { program: Program; closureOf(entry: FunctionEntry): Expr } | undefined;
  struct(name: string): StructType | undefined;
  structs(): StructType[];
}

export class Unit {
  readonly variables = new Map<string, VariableEntry>();
  /** How the program's own variables are used, for `#pragma warn_unused_variables`. */
  readonly usage = new Map<string, Usage>();
  /** The global whose initial value is being checked. */
  uninitialised: VariableEntry | undefined = undefined;
  /** How many have been begun, and those that have been checked. */
  inlineClosures = 0;
  readonly inlineDefinitions: FunctionDefinition[] = [];
  private definedNames: Set<string> | undefined = undefined;
  private readonly linkNumbers = new Map<string, number>();

  constructor(
    readonly program: Program,
    readonly stream: TokenStream,
    readonly host: CompilerHost,
    /** Makes a checked function into what its definition holds. */
    readonly keep: (code: FunctionCode) => Body,
    readonly surroundings?: Surroundings,
  ) {}

  place(at: number): Place {
    return this.stream.places[at];
  }

  pragmas(at: number): Pragmas {
    return this.stream.places[at].pragmas;
  }

  /** The number by which code calls a function: by name, or exactly the given inherited one. */
  link(name: string, exact?: FunctionEntry): number {
    const key = exact ? `${name} ${exact.path.join()}` : name;
    let number = this.linkNumbers.get(key);
    if (number === undefined)
      this.linkNumbers.set(key, (number = this.program.links.push({ name, exact }) - 1));
    return number;
  }

  /** Whether the text has `name(...) {` anywhere, also where the checker has not come yet. */
  defines(name: string): boolean {
    if (!this.definedNames) {
      const { tokens } = this.stream;
      const opened: string[] = [];
      this.definedNames = new Set();
      for (const [at, { kind }] of tokens.entries()) {
        if (kind.startsWith('(')) opened.push(tokens[at - 1]?.text);
        const before = kind.endsWith(')') && opened.pop();
        if (before && tokens[at + 1]?.kind === '{') this.definedNames.add(before);
      }
    }
    return this.definedNames.has(name);
  }

  findSimulEfun(name: string, at: number): SimulEfun | undefined {
    return this.pragmas(at).simulEfuns ? this.host.findSimulEfun(name) : undefined;
  }

  /** A prefix chooses the origin: `sefun::`, `efun::`, or `::` for the program itself. */
  findStruct(name: string, at: number): StructType | undefined {
    const [prefix, plain] = name.includes('::') ? name.split('::') : [undefined, name];
    const mayBe = (origin: string): boolean => prefix === undefined || prefix === origin;
    const found =
      (mayBe('')
        ? (this.surroundings?.struct(plain) ?? this.program.findStruct(plain)?.definition)
        : undefined) ??
      (mayBe('sefun') && this.pragmas(at).simulEfuns ? this.host.findSimulStruct(plain) : undefined) ??
      (mayBe('efun') ? standardStructs.get(plain) : undefined);
    if (!found) this.stream.error(at, `Unknown struct '${name}'`);
    return found;
  }

  typeOf(node: TypeNode): LpcType {
    switch (node.kind) {
      case 'plain':
        return node.type;
      case 'array':
        return this.typeOf(node.element).array;
      case 'union':
        return LpcType.union(node.members.map((member) => this.typeOf(member)));
      case 'struct':
        return this.findStruct(node.name, node.at)?.type ?? types.struct;
    }
  }

  /** The check that `#pragma rtt_checks` asks for here, if any. */
  typeCheck(at: number, type: LpcType, subject: string): TypeCheck | undefined {
    const { typeChecks } = this.pragmas(at);
    const isNeeded = typeChecks !== 'off' && type !== types.mixed && type !== types.unknown;
    return isNeeded ? new TypeCheck(type, subject, typeChecks === 'warn') : undefined;
  }

  checked(at: number, value: Expr, type: LpcType, subject: string): Expr {
    const check = this.typeCheck(at, type, subject);
    return check ? { kind: 'checked', value, check, type: value.type, at: this.place(at) } : value;
  }

  warnIfUnused(kind: 'Local' | 'Global', name: string, { at, isRead, isWritten }: Usage): void {
    if ((isRead && isWritten) || !this.pragmas(at).warnUnusedVariables) return;
    const half = isRead ? 'never assigned a value, but was used' : 'assigned a value, but never used';
    this.stream.warning(at, `${kind} variable ${name} was ${isRead || isWritten ? half : 'never used'}`);
  }
}

export interface Usage {
  readonly at: number;
  isRead: boolean;
  isWritten: boolean;
}
