/**
 * The checked tree, with all names resolved. Functions, inline closures and `lambda()` arrays all become
 * this, and the emitter knows nothing else.
 */
import type { CallKind, SimulSite } from '../runtime/calls.ts';
import type { Builtin, VariableClosure } from '../runtime/closure.ts';
import type { Efun } from '../runtime/efun.ts';
import type { FunctionDefinition } from '../runtime/function.ts';
import type { VariableEntry } from '../runtime/program.ts';
import type { SwitchTable } from '../runtime/switch-table.ts';
import type { SourceLine } from '../runtime/trace.ts';
import type { TypeCheck } from '../runtime/type-checks.ts';
import type { IndexMode } from '../values/indexing.ts';
import type { Ref } from '../values/reference.ts';
import type { StructType } from '../values/struct.ts';
import { types } from '../values/type.ts';
import type { LpcType } from '../values/type.ts';
import type { Value } from '../values/value.ts';

/** A local with more assignments than this is not worth proving anything about. */
const MOST_SOURCES = 64;
const NO_SOURCES: readonly undefined[] = [];

export class Local {
  /** All that is ever assigned to it, from which the emitter proves its type; undefined is "anything". */
  sources: readonly (Expr | undefined)[] = NO_SOURCES;
  /** True if it may hold a reference. */
  isBoxed = false;
  /** True if it may hold an array or string that grows in place. */
  isGrown = false;
  /** For a debugger: its name unless it is a temporary, and the line of its block's last statement, or 0 for all. */
  name = '';
  lastLine = 0;

  /** `number` is its position among the function's locals. */
  constructor(readonly number: number) {}

  addSource(source: Expr | undefined): void {
    if (this.sources[0] === undefined && this.sources.length > 0) return;
    this.sources = source && this.sources.length < MOST_SOURCES ? this.sources.concat([source]) : [undefined];
  }
}

export interface Bound {
  readonly mode: IndexMode;
  readonly value: Expr;
}

export type Variable =
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'global'; readonly variable: VariableEntry }
  | { readonly kind: 'context'; readonly index: number }
  /** A variable outside the code's own program: `holder` gives a VariableClosure or a reference. */
  | { readonly kind: 'held'; readonly holder: Expr };

export type Part =
  | { readonly kind: 'index'; readonly base: Expr; readonly key: Expr | undefined; readonly index: Bound }
  | {
      readonly kind: 'range';
      readonly base: Expr;
      readonly key: Expr | undefined;
      readonly from: Bound;
      readonly to: Bound;
      readonly warnsOfBounds: boolean;
    }
  | {
      readonly kind: 'member';
      readonly base: Expr;
      readonly member: Expr;
      readonly isStrict: boolean;
      /** The definition that the struct is expected to have. */
      readonly expected: StructType | undefined;
    };

export type Callee =
  | { readonly kind: 'link'; readonly index: number }
  | { readonly kind: 'efun'; readonly efun: Efun }
  | { readonly kind: 'simul'; readonly site: SimulSite }
  /** The first two arguments are the object and the function's name. */
  | { readonly kind: 'other'; readonly callKind: CallKind }
  | { readonly kind: 'closure'; readonly closure: Expr };

export type ClosureOf =
  | { readonly kind: 'link'; readonly index: number; readonly isInherited: boolean }
  | { readonly kind: 'builtin'; readonly builtin: Builtin }
  | { readonly kind: 'simul'; readonly site: SimulSite }
  | { readonly kind: 'variable'; readonly variable: VariableEntry }
  | { readonly kind: 'inline'; readonly definition: FunctionDefinition; readonly context: readonly Expr[] };

export type Node =
  | Variable
  | Part
  | { readonly kind: 'constant'; readonly value: Value | VariableClosure | Ref; readonly isFolded?: boolean }
  /** One of a lambda's constants, which are not part of its code. */
  | { readonly kind: 'parameter'; readonly index: number; readonly isNumber: boolean }
  | { readonly kind: 'array'; readonly items: readonly Expr[]; readonly quotes: number }
  | { readonly kind: 'mapping'; readonly width: number; readonly items: readonly Expr[] }
  | { readonly kind: 'emptyMapping'; readonly width: Expr }
  | { readonly kind: 'struct'; readonly definition: StructType; readonly values: readonly Expr[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly value: Expr }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'logical'; readonly operator: string; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'conditional'; readonly test: Expr; readonly whenTrue: Expr; readonly whenFalse: Expr }
  | { readonly kind: 'sequence'; readonly items: readonly Expr[] }
  /** `operator` is `=`, `+=` and so on, or `reseat`, which replaces a reference instead of following it. */
  | {
      readonly kind: 'assign';
      readonly operator: string;
      readonly target: Lvalue;
      readonly value: Expr;
      readonly check: TypeCheck | undefined;
    }
  | { readonly kind: 'step'; readonly by: 1 | -1; readonly isPostfix: boolean; readonly target: Lvalue }
  | { readonly kind: 'ref'; readonly target: Expr }
  /** `prefix + suffix` as the name of a function. */
  | { readonly kind: 'joinedName'; readonly prefix: string; readonly suffix: Expr }
  /** What a local holds, even if that is a reference. */
  | { readonly kind: 'slot'; readonly local: Local }
  | { readonly kind: 'spread'; readonly value: Expr }
  | { readonly kind: 'call'; readonly callee: Callee; readonly args: readonly Expr[] }
  | { readonly kind: 'closure'; readonly of: ClosureOf }
  | { readonly kind: 'checked'; readonly value: Expr; readonly check: TypeCheck }
  | {
      readonly kind: 'suspend';
      readonly awaits: boolean;
      readonly value: Expr;
      readonly next: Expr | undefined;
    }
  | {
      readonly kind: 'catch';
      readonly body: readonly Stmt[];
      readonly shouldLog: boolean;
      readonly shouldPublish: boolean;
      readonly reserve: Expr | undefined;
      readonly limit: Expr | undefined;
    }
  /** The value that a `foreach` is handing to its variable. */
  | { readonly kind: 'current'; readonly of: 'count' | 'range' | 'walk' | 'refs' };

/** `type` is the declared type, which proves nothing at run time but hints at the likely case. */
export type Expr = Node & { readonly type: LpcType; readonly at?: SourceLine };
export type Lvalue = Expr & (Variable | Part);
export type ExprOf<Kind extends Node['kind']> = Expr & { readonly kind: Kind };

export interface Branch {
  readonly isDefault: boolean;
  readonly body: readonly Stmt[];
}

export type Stmt = { readonly at?: SourceLine } & (
  | { readonly kind: 'evaluate'; readonly value: Expr }
  | {
      readonly kind: 'if';
      readonly test: Expr;
      readonly whenTrue: readonly Stmt[];
      readonly whenFalse: readonly Stmt[];
    }
  | {
      readonly kind: 'loop';
      readonly test: Expr | undefined;
      readonly step: Expr | undefined;
      readonly body: readonly Stmt[];
    }
  | { readonly kind: 'do'; readonly body: readonly Stmt[]; readonly test: Expr }
  /** Each of `assignments` takes a `current` value. */
  | {
      readonly kind: 'foreach';
      readonly source: Expr;
      readonly to: Expr | undefined;
      readonly assignments: readonly Expr[];
      readonly body: readonly Stmt[];
    }
  /** A lambda's table is one of its constants, given by number. */
  | {
      readonly kind: 'switch';
      readonly subject: Expr;
      readonly table: SwitchTable | number;
      readonly branches: readonly Branch[];
    }
  | { readonly kind: 'return'; readonly value: Expr }
  | { readonly kind: 'break' | 'continue' | 'leaveCatch' }
);
export type StmtOf<Kind extends Stmt['kind']> = Stmt & { readonly kind: Kind };

export interface ParameterCode {
  readonly local: Local;
  readonly fallback: Expr | undefined;
  readonly check: TypeCheck | undefined;
}

export interface FunctionCode {
  readonly parameters: readonly ParameterCode[];
  readonly hasRest: boolean;
  /** True if the first argument is the array of context variables or of a lambda's constants. */
  readonly hasContext: boolean;
  readonly isAsync: boolean;
  readonly locals: readonly Local[];
  /** For a debugger: the names of an inline closure's context variables. */
  readonly contextNames?: readonly string[];
  readonly body: readonly Stmt[];
}

export const ZERO: Expr = { kind: 'constant', value: 0, type: types.mixed };

const LVALUE_KINDS = new Set(['local', 'global', 'context', 'held', 'index', 'range', 'member']);

export function isLvalue(expr: Expr): expr is Lvalue {
  return LVALUE_KINDS.has(expr.kind);
}

export function mayBeRef(expr: Expr): boolean {
  switch (expr.kind) {
    case 'ref':
      return true;
    case 'slot':
      return expr.local.isBoxed;
    case 'current':
      return expr.of === 'refs';
    case 'call':
      return expr.callee.kind === 'efun' && expr.callee.efun.declaration.mayGiveRef === true;
    case 'logical':
      return mayBeRef(expr.right) || mayBeRef(expr.left);
    case 'conditional':
      return mayBeRef(expr.whenTrue) || mayBeRef(expr.whenFalse);
    case 'sequence':
      return mayBeRef(expr.items[expr.items.length - 1]);
    case 'checked':
    case 'spread':
      return mayBeRef(expr.value);
    default:
      return false;
  }
}

/** The local of which an lvalue is the whole or, if it may be text or a range, a part. */
function rootLocal(target: Expr): Local | undefined {
  if (target.kind === 'local') return target.local;
  return (target.kind === 'index' || target.kind === 'range') && !target.key
    ? rootLocal(target.base)
    : undefined;
}

/** Tells the local that the node writes to, if any. */
export function noteWrite(node: ExprOf<'assign' | 'step'>): Expr {
  rootLocal(node.target)?.addSource(node.target.kind === 'local' ? node : undefined);
  return node;
}

/** Whether the node is `variable += array` or `variable += string`. */
export function isAppend(expr: Expr): expr is ExprOf<'assign'> {
  if (expr.kind !== 'assign' || expr.operator !== '+=') return false;
  if (![expr.target.type, expr.value.type].some((type) => type === types.string || type.element))
    return false;
  return expr.target.kind === 'local' || expr.target.kind === 'global' || expr.target.kind === 'context';
}

export function assign(
  target: Lvalue,
  value: Expr,
  operator = '=',
  check?: TypeCheck,
  at?: SourceLine,
): Expr {
  const node: Expr = {
    kind: 'assign',
    operator,
    target,
    value,
    check,
    type:
      operator === '=' || operator === 'reseat' || operator === '&&=' || operator === '||='
        ? value.type.kind === 'struct' && target.type === types.mixed
          ? target.type
          : value.type
        : target.type,
    at,
  };
  noteWrite(node);
  if (target.kind === 'local' && isAppend(node)) target.local.isGrown = true;
  if (target.kind === 'local' && mayBeRef(value)) target.local.isBoxed = true;
  return node;
}

export function step(target: Lvalue, by: 1 | -1, isPostfix: boolean, type = target.type): Expr {
  return noteWrite({ kind: 'step', by, isPostfix, target, type });
}

export function refTo(target: Expr): Expr {
  const local = rootLocal(target);
  if (local) local.isBoxed = true;
  return { kind: 'ref', target, type: target.type };
}

/** Which kind of `current` value a `foreach` hands out. */
export function currentOf(source: Expr, to: Expr | undefined): Expr {
  const isCount =
    (source.kind === 'constant' && typeof source.value === 'number') ||
    (source.kind === 'call' && source.callee.kind === 'efun' && source.callee.efun.returnType === types.int);
  return {
    kind: 'current',
    of: to ? 'range' : isCount ? 'count' : mayBeRef(source) ? 'refs' : 'walk',
    type: types.mixed,
  };
}
