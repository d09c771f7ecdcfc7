/**
 * Lets a coroutine that came out of a snapshot find its way back to the place where it was suspended.
 *
 * The suspensions of a function are numbered in the order of the text, and `P` holds the last one reached. In a
 * statement that can suspend, each operand is also stored in a slot. A restored function starts at its top with `R`
 * set to its suspension. Until it gets there, other statements are skipped and operands come from their slots, so
 * every test goes the way it went and nothing is evaluated twice.
 */
import type { Expr, FunctionCode, Stmt } from '../ir.ts';

function isNode(item: unknown): item is Record<string, unknown> {
  return Array.isArray(item) || (item instanceof Object && item.constructor === Object);
}

/** Adds the nodes that have a suspension in them to `found`. */
function findSuspensions(node: unknown, found: Set<unknown>): boolean {
  if (!isNode(node) || node.kind === 'constant') return false;
  let suspends = node.kind === 'suspend';
  for (const part of Object.values(node)) suspends = findSuspensions(part, found) || suspends;
  if (suspends) found.add(node);
  return suspends;
}

export class Resumption {
  /** The slots, each with whether it holds a plain double. */
  readonly slots: { readonly name: string; readonly isFloat: boolean }[] = [];
  /** Describes the slots and the suspensions. What was saved under another layout cannot go on. */
  layout = '';
  /** How many suspensions have been emitted. */
  points = 0;
  /** Whether the code that is being emitted lies in a node that can suspend. */
  isOnTheWay: boolean;
  private readonly suspending = new Set<unknown>();

  constructor({ parameters, body }: FunctionCode) {
    this.isOnTheWay = findSuspensions([parameters, body], this.suspending);
  }

  slot(purpose: string, isFloat = false): string {
    const name = `s${this.slots.length}`;
    this.slots.push({ name, isFloat });
    this.layout += `${purpose} `;
    return name;
  }

  /** An operand, or with `test` a condition. */
  operand(expr: Expr, emit: () => string, form: 'value' | 'float' | 'test'): string {
    if (!this.isOnTheWay || expr.kind === 'constant' || expr.kind === 'spread') return emit();
    const { code, isPassed } = this.apart(expr, emit);
    const slot = this.slot(form === 'test' ? form : expr.kind, form === 'float');
    return `(${isPassed}?${slot}:${slot}=${code})`;
  }

  /** Code without a suspension that reads what may change while the coroutine sleeps. */
  remembered(code: string, isFloat = false): string {
    if (!this.isOnTheWay) return code;
    const slot = this.slot('read', isFloat);
    return `(R?${slot}:${slot}=${code})`;
  }

  statement(statement: Stmt, emit: () => string): string {
    if (!this.isOnTheWay) return emit();
    const { code, isPassed } = this.apart(statement, emit);
    return `if(!(${isPassed})){${code}}`;
  }

  /** Statements without a suspension. */
  skipped(emit: () => string): string {
    return this.isOnTheWay ? `if(!R){${this.apart(undefined, emit).code}}` : emit();
  }

  /** `request` gives the Suspension. A restored coroutine yields nothing here, once, to say that it has arrived. */
  suspension(request: string): string {
    this.layout += 'yield ';
    return `(yield R?void(R=0):(P=${++this.points},${request}))`;
  }

  /** `isPassed` tests that the wanted suspension lies elsewhere. */
  private apart(node: unknown, emit: () => string): { code: string; isPassed: string } {
    const first = this.points + 1;
    this.isOnTheWay = this.suspending.has(node);
    const code = emit();
    this.isOnTheWay = true;
    return { code, isPassed: this.points < first ? 'R' : `R&&(R<${first}||R>${this.points})` };
  }
}
