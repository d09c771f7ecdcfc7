/**
 * Turns the arrays of `lambda()` into the tree that the emitter takes.
 *
 * A lambda may loop or return in the middle of an expression, and JavaScript may not. Such parts become
 * statements that run before the expression, and operands to their left are saved in temporaries first.
 * Constants stay outside the tree, so lambdas of the same `shape` share one emitted function.
 */
import { Closure } from '../../runtime/closure.ts';
import { raise } from '../../values/error.ts';
import { charge } from '../../values/meter.ts';
import { types } from '../../values/type.ts';
import { LpcSymbol, QuotedArray, read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { assign, Local } from '../ir.ts';
import type { Expr, Lvalue, Stmt } from '../ir.ts';
import { buildCall } from './calls.ts';

const DEEPEST = 200;
const MOST_ELEMENTS = 1_000_000;

export type Jump = Stmt & { kind: 'return' | 'break' | 'continue' };

/** What lies between the current code and the function's top level, innermost last. */
export type Enclosure = { kind: 'loop' | 'switch' } | { kind: 'catch'; exit: Lvalue; jumps: Jump[] };

export class Builder {
  readonly locals: Local[] = [];
  readonly constants: Value[] = [];
  readonly enclosures: Enclosure[] = [];
  shape = '';
  /** What must run before the expression that is being built. */
  statements: Stmt[] = [];
  private readonly variables = new Map<string, Lvalue & { kind: 'local' }>();
  private depth = 0;
  private elements = 0;

  temporary(): Lvalue & { kind: 'local' } {
    const local = new Local(this.locals.length);
    // A path through the lambda may read it before any assignment.
    local.addSource(undefined);
    this.locals.push(local);
    return { kind: 'local', local, type: types.mixed };
  }

  variable({ name }: LpcSymbol, mayDeclare: boolean): Lvalue & { kind: 'local' } {
    const variable =
      this.variables.get(name) ?? (mayDeclare ? this.temporary() : raise(`Symbol '${name}' not bound`));
    this.variables.set(name, variable);
    this.shape += `v${this.locals.indexOf(variable.local)}`;
    return variable;
  }

  constant(value: Value): Expr {
    const isNumber = typeof value === 'number';
    const isString = typeof value === 'string';
    this.shape += isNumber ? 'n' : isString ? 's' : 'c';
    const type = isNumber ? types.int : isString ? types.string : types.mixed;
    return { kind: 'parameter', index: this.constants.push(value) - 1, isNumber, type };
  }

  build(stored: Value): Expr {
    const value = read(stored);
    if (++this.elements > MOST_ELEMENTS) raise('Lambda too large.');
    if (value instanceof LpcSymbol) {
      return value.quotes > 1
        ? this.constant(new LpcSymbol(value.name, value.quotes - 1))
        : this.variable(value, false);
    }
    if (value instanceof QuotedArray)
      return this.constant(value.quotes > 1 ? new QuotedArray(value.items, value.quotes - 1) : value.items);
    return Array.isArray(value)
      ? this.form(value, (head, args) => buildCall(this, head, args))
      : this.constant(value);
  }

  /** Takes an array apart into its closure and the arguments. */
  form<Result>(array: readonly Value[], build: (head: Closure, args: Value[]) => Result): Result {
    const head = read(array[0] ?? 0);
    if (!(head instanceof Closure)) raise('Missing function');
    if (++this.depth > DEEPEST) raise('Too deep recursion inside lambda()');
    if (this.elements % 64 === 0) charge(1);
    this.shape += '(';
    const result = build(head, readAll(array, 1));
    this.shape += ')';
    this.depth--;
    return result;
  }

  /** Operands, evaluated from left to right. */
  buildAll(
    values: readonly Value[],
    build: (value: Value, index: number) => Expr = (value) => this.build(value),
  ): Expr[] {
    const operands: Expr[] = [];
    let unsaved = 0;
    values.forEach((value, index) => {
      const start = this.statements.length;
      const operand = build(value, index);
      if (this.statements.length > start) {
        const later = this.statements.splice(start);
        for (; unsaved < index; unsaved++) operands[unsaved] = this.save(operands[unsaved]);
        for (const statement of later) this.statements.push(statement);
      }
      operands.push(operand);
    });
    return operands;
  }

  /** Evaluates an expression now, and gives one for its result. */
  save(value: Expr): Expr {
    if (value.kind === 'parameter') return value;
    const holder = this.temporary();
    this.run(assign(holder, value, 'reseat'));
    return { kind: 'slot', local: holder.local, type: value.type };
  }

  run(value: Expr): void {
    if (value.kind !== 'parameter' && value.kind !== 'constant')
      this.statements.push({ kind: 'evaluate', value });
  }

  /** Builds code that runs only sometimes, apart from the current statements. */
  apart<Result>(build: () => Result): { statements: Stmt[]; result: Result } {
    const outer = this.statements;
    const statements = (this.statements = []);
    const result = build();
    this.statements = outer;
    return { statements, result };
  }

  inside<Result>(enclosure: Enclosure, build: () => Result): Result {
    this.enclosures.push(enclosure);
    const result = build();
    this.enclosures.pop();
    return result;
  }
}
