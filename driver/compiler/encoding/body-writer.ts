/** Encodes the functions of one program. `body-reader.ts` mirrors it, part for part. */
import type { SwitchTable } from '../../runtime/switch-table.ts';
import type { SourceLine } from '../../runtime/trace.ts';
import type { TypeCheck } from '../../runtime/type-checks.ts';
import type { LpcType } from '../../values/type.ts';
import type { Bound, Callee, ClosureOf, Expr, ExprOf, FunctionCode, Local, Lvalue, Stmt } from '../ir.ts';
import { EncodedBody } from './bodies.ts';
import type { Bodies } from './bodies.ts';
import * as F from './format.ts';

function tagsOf<Kind>(kinds: readonly Kind[]): Map<Kind, number> {
  return new Map(kinds.map((kind, index) => [kind, index + 1]));
}

const NODE_TAGS = tagsOf(F.NODE_KINDS);
const STATEMENT_TAGS = tagsOf(F.STATEMENT_KINDS);

export class BodyWriter {
  /** Complete after `finish()`. */
  readonly bodies: Bodies = { bytes: new Uint8Array(0), pool: [], pooledInts: [] };
  private readonly positions = new Map<unknown, number>();
  /** A set, since the two initialisers share their nodes. */
  private readonly intNodes = new Set<ExprOf<'constant'>>();
  private bytes = new Uint8Array(1024);
  private length = 0;
  /** How many assignments to each local have been written. */
  private writes: number[] = [];
  private file = '';
  private line = 0;

  write({
    parameters,
    hasRest,
    hasContext,
    isAsync,
    locals,
    contextNames = [],
    body,
  }: FunctionCode): EncodedBody {
    const offset = this.length;
    this.writes = locals.map(() => 0);
    this.file = '';
    this.line = 0;
    this.number(locals.length);
    this.number(parameters.length);
    for (const { local, fallback, check } of parameters) {
      this.local(local);
      this.optional(fallback);
      this.check(check);
    }
    this.flag(hasRest);
    this.flag(hasContext);
    this.flag(isAsync);
    this.block(body);
    locals.forEach(({ isBoxed, isGrown, sources }, index) => {
      const isUnprovable = this.writes[index] < sources.length || (sources.length > 0 && !sources[0]);
      this.number(
        (isBoxed ? F.IS_BOXED : 0) | (isGrown ? F.IS_GROWN : 0) | (isUnprovable ? F.IS_UNPROVABLE : 0),
      );
    });
    for (const { name, lastLine } of locals) {
      this.text(name);
      this.number(lastLine);
    }
    this.number(contextNames.length);
    for (const name of contextNames) this.text(name);
    return new EncodedBody(this.bodies, offset);
  }

  finish(): void {
    this.bodies.bytes = this.bytes.slice(0, this.length);
    this.bodies.pooledInts = Array.from(this.intNodes, ({ value }) => value as number);
  }

  private number(value: number): void {
    if (this.length + 8 > this.bytes.length) {
      const old = this.bytes;
      (this.bytes = new Uint8Array(old.length * 4)).set(old);
    }
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.bytes[this.length++] = rest | 128;
    this.bytes[this.length++] = rest;
  }

  private flag(value: boolean | undefined): void {
    this.number(value ? 1 : 0);
  }

  private text(text: string): void {
    this.number(text.length);
    for (let index = 0; index < text.length; index++) this.number(text.charCodeAt(index));
  }

  private positionOf(value: unknown): number {
    let position = this.positions.get(value);
    if (position === undefined) this.positions.set(value, (position = this.bodies.pool.push(value) - 1));
    return position;
  }

  private pooled(value: unknown): void {
    this.number(this.positionOf(value));
  }

  private constant(value: unknown): void {
    const isSmall = typeof value === 'number' && value >= 0 && value < F.SMALL_INTS;
    this.number(isSmall ? 2 * value : 2 * this.positionOf(value) + 1);
  }

  private type(type: LpcType): void {
    const common = F.COMMON_TYPES.length;
    this.number(type.number < common ? type.number : common + this.positionOf(type));
  }

  private local(local: Local): void {
    this.number(local.number);
  }

  /** The distance to the line before, with its sign and whether the file changes in the lowest two bits. */
  private tag(tag: number, at: SourceLine | undefined): void {
    this.number(at ? tag + F.HAS_LINE : tag);
    if (!at) return;
    const distance = at.line - this.line;
    const isOtherFile = at.file !== this.file;
    this.number(4 * Math.abs(distance) + (distance < 0 ? 2 : 0) + (isOtherFile ? 1 : 0));
    if (isOtherFile) this.pooled((this.file = at.file));
    this.line = at.line;
  }

  private check(check: TypeCheck | undefined): void {
    this.flag(check !== undefined);
    if (!check) return;
    this.type(check.type);
    this.pooled(check.subject);
    this.flag(check.onlyWarns);
  }

  private bound({ mode, value }: Bound): void {
    this.pooled(mode);
    this.expr(value);
  }

  private target(target: Lvalue): void {
    if (target.kind === 'local') this.writes[target.local.number]++;
    this.expr(target);
  }

  private optional(expr: Expr | undefined): void {
    if (expr) this.expr(expr);
    else this.number(F.NOTHING);
  }

  private list(exprs: readonly Expr[]): void {
    this.number(exprs.length);
    for (let index = 0; index < exprs.length; index++) this.expr(exprs[index]);
  }

  private expr(expr: Expr): void {
    const { kind } = expr;
    this.tag(NODE_TAGS.get(kind) as number, expr.at);
    this.type(expr.type);
    switch (kind) {
      case 'constant':
        if (typeof expr.value === 'number' && expr.value >= F.SMALL_INTS) this.intNodes.add(expr);
        return this.constant(expr.value);
      case 'local':
      case 'slot':
        return this.local(expr.local);
      case 'call':
        this.callee(expr.callee);
        return this.list(expr.args);
      case 'binary':
      case 'logical':
        this.pooled(expr.operator);
        this.expr(expr.left);
        return this.expr(expr.right);
      case 'assign':
        this.pooled(expr.operator);
        this.target(expr.target);
        this.expr(expr.value);
        return this.check(expr.check);
      case 'global':
        return this.pooled(expr.variable);
      case 'index':
        this.expr(expr.base);
        this.optional(expr.key);
        return this.bound(expr.index);
      case 'unary':
        this.pooled(expr.operator);
        return this.expr(expr.value);
      case 'array':
        this.list(expr.items);
        return this.number(expr.quotes);
      case 'conditional':
        this.expr(expr.test);
        this.expr(expr.whenTrue);
        return this.expr(expr.whenFalse);
      case 'checked':
        this.expr(expr.value);
        return this.check(expr.check);
      case 'closure':
        return this.closure(expr.of);
      case 'step':
        this.flag(expr.by > 0);
        this.flag(expr.isPostfix);
        return this.target(expr.target);
      case 'range':
        this.expr(expr.base);
        this.optional(expr.key);
        this.bound(expr.from);
        this.bound(expr.to);
        return this.flag(expr.warnsOfBounds);
      case 'member':
        this.expr(expr.base);
        this.expr(expr.member);
        this.flag(expr.isStrict);
        return this.pooled(expr.expected);
      case 'context':
        return this.number(expr.index);
      case 'held':
        return this.expr(expr.holder);
      case 'parameter':
        this.number(expr.index);
        return this.flag(expr.isNumber);
      case 'mapping':
        this.number(expr.width);
        return this.list(expr.items);
      case 'emptyMapping':
        return this.expr(expr.width);
      case 'struct':
        this.pooled(expr.definition);
        return this.list(expr.values);
      case 'sequence':
        return this.list(expr.items);
      case 'ref':
        return this.expr(expr.target);
      case 'joinedName':
        this.pooled(expr.prefix);
        return this.expr(expr.suffix);
      case 'spread':
        return this.expr(expr.value);
      case 'suspend':
        this.flag(expr.awaits);
        this.expr(expr.value);
        return this.optional(expr.next);
      case 'catch':
        this.block(expr.body);
        this.flag(expr.shouldLog);
        this.flag(expr.shouldPublish);
        this.optional(expr.reserve);
        return this.optional(expr.limit);
      case 'current':
        return this.pooled(expr.of);
      default:
        return kind satisfies never;
    }
  }

  private callee(callee: Callee): void {
    this.number(F.CALLEE_KINDS.indexOf(callee.kind));
    switch (callee.kind) {
      case 'link':
        return this.number(callee.index);
      case 'efun':
        return this.pooled(callee.efun);
      case 'simul':
        return this.pooled(callee.site);
      case 'other':
        return this.pooled(callee.callKind);
      case 'closure':
        return this.expr(callee.closure);
    }
  }

  private closure(of: ClosureOf): void {
    this.number(F.CLOSURE_KINDS.indexOf(of.kind));
    switch (of.kind) {
      case 'link':
        this.number(of.index);
        return this.flag(of.isInherited);
      case 'builtin':
        return this.pooled(of.builtin);
      case 'simul':
        return this.pooled(of.site);
      case 'variable':
        return this.pooled(of.variable);
      case 'inline':
        this.pooled(of.definition);
        return this.list(of.context);
    }
  }

  private block(statements: readonly Stmt[]): void {
    this.number(statements.length);
    for (let index = 0; index < statements.length; index++) this.statement(statements[index]);
  }

  private statement(statement: Stmt): void {
    const { kind } = statement;
    this.tag(STATEMENT_TAGS.get(kind) as number, statement.at);
    switch (kind) {
      case 'evaluate':
      case 'return':
        return this.expr(statement.value);
      case 'if':
        this.expr(statement.test);
        this.block(statement.whenTrue);
        return this.block(statement.whenFalse);
      case 'loop':
        this.optional(statement.test);
        this.optional(statement.step);
        return this.block(statement.body);
      case 'do':
        this.block(statement.body);
        return this.expr(statement.test);
      case 'foreach':
        this.expr(statement.source);
        this.optional(statement.to);
        this.list(statement.assignments);
        return this.block(statement.body);
      case 'switch':
        this.expr(statement.subject);
        // Only a lambda gives a table by number, and it keeps its tree.
        this.labels(statement.table as SwitchTable);
        this.number(statement.branches.length);
        for (const { isDefault, body } of statement.branches) {
          this.flag(isDefault);
          this.block(body);
        }
        return;
      case 'break':
      case 'continue':
      case 'leaveCatch':
        return;
      default:
        return kind satisfies never;
    }
  }

  private labels(table: SwitchTable): void {
    const labels = table.labels();
    this.number(labels.length);
    for (const { from, to, branch } of labels) {
      this.constant(from);
      this.constant(to);
      this.number(branch);
    }
  }
}
