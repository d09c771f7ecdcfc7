/** What the checker knows inside one function or inline closure. */
import type { LpcType } from '../../values/type.ts';
import { types } from '../../values/type.ts';
import { assign, Local } from '../ir.ts';
import type { Expr, Lvalue } from '../ir.ts';
import type { Unit, Usage } from './unit.ts';

export const MOST_LOCALS = 255;

export interface Binding {
  readonly variable: Lvalue;
  readonly usage: Usage;
  /** For a context variable that a closure declares: what the closure takes, which may be a reference. */
  readonly captured?: Expr;
}

export interface FunctionTraits {
  readonly name: string;
  /** `unknown` if it declares none. */
  readonly returnType: LpcType;
  /** As in LDMud, types are checked only in a function that declares its own. */
  readonly isTyped: boolean;
  readonly isAsync: boolean;
  /** True if its callers are not held to the parameters' types, not even at run time. */
  readonly hasLooseParameters?: boolean;
}

export class Scope {
  readonly locals: Local[] = [];
  /** The enclosing function's expressions for this closure's context variables. */
  readonly context: Expr[] = [];
  /** Of a closure without a parameter list: `$1` up to the highest that it uses. */
  numbered: Local[] | undefined = undefined;
  /** The loops and switches around the current statement, innermost last. */
  readonly breakable: { isLoop: boolean; isLeft: boolean; isContinued: boolean }[] = [];
  /** Where the latest statement begins. */
  line = 0;
  private readonly blocks: Map<string, Binding>[] = [new Map()];
  private readonly captures = new Map<string, Binding>();
  private liveNames = 0;

  constructor(
    readonly unit: Unit,
    readonly traits: FunctionTraits,
    private readonly outer?: Scope,
  ) {}

  get contextNames(): string[] {
    return [...this.captures.keys()];
  }

  error(at: number, message: string): void {
    this.unit.stream.error(at, message);
  }

  typeError(at: number, message: string): void {
    if (this.traits.isTyped) this.error(at, message);
  }

  warning(at: number, message: string): void {
    this.unit.stream.warning(at, message);
  }

  inBlock<Result>(check: () => Result): Result {
    this.blocks.push(new Map());
    const result = check();
    this.closeBlock();
    return result;
  }

  withAliases<Result>(aliases: ReadonlyMap<string, Lvalue>, check: () => Result): Result {
    const usage = { at: 0, isRead: true, isWritten: true };
    this.blocks.push(new Map([...aliases].map(([name, variable]) => [name, { variable, usage }])));
    const result = check();
    this.blocks.pop();
    return result;
  }

  closeBlock(): void {
    const block = this.blocks.pop() as Map<string, Binding>;
    this.liveNames -= block.size;
    for (const [name, { usage, variable }] of block) {
      this.unit.warnIfUnused('Local', name, usage);
      if (variable.kind === 'local' && this.blocks.length > 0) variable.local.lastLine = this.line;
    }
  }

  /** A local without a name. */
  temporary(type: LpcType): Lvalue & { kind: 'local' } {
    const local = new Local(this.locals.length);
    this.locals.push(local);
    return { kind: 'local', local, type };
  }

  /** Adds the evaluation of `value` to `effects`, and gives an expression for the result. */
  evaluatedInto(effects: Expr[], value: Expr): Expr {
    const holder = this.temporary(value.type);
    effects.push(assign(holder, value, 'reseat'));
    return { kind: 'slot', local: holder.local, type: value.type };
  }

  declare(
    at: number,
    name: string,
    type: LpcType,
    usage: Omit<Usage, 'at'>,
    isContext = false,
  ): Lvalue & { kind: 'local' } {
    const block = this.blocks[this.blocks.length - 1];
    if (block.has(name)) this.error(at, `Illegal to redeclare local name '${name}'`);
    else if (!isContext && this.blocks.some((other) => other.has(name)))
      this.warning(at, `Variable '${name}' shadows previous declaration`);
    if (type === types.void) this.error(at, `Illegal to define variable '${name}' as type 'void'`);
    if (++this.liveNames === MOST_LOCALS + 1) this.error(at, 'Too many local variables');
    this.unit.host.observer?.localDeclared(at, type);
    const variable = this.temporary(type);
    if (!isContext) variable.local.name = name;
    const captured: Expr | undefined = isContext ? { kind: 'slot', local: variable.local, type } : undefined;
    block.set(name, { variable, usage: { at, ...usage }, captured });
    return variable;
  }

  /** A local of this function, or of an enclosing one, whose value the closure then takes along. */
  find(name: string): Binding | undefined {
    for (let depth = this.blocks.length - 1; depth >= 0; depth--) {
      const binding = this.blocks[depth].get(name);
      if (binding) return binding;
    }
    if (this.numbered && /^\$[1-9]$/.test(name))
      return this.numberedParameter(this.numbered, Number(name[1]));
    return this.outer && (this.captures.get(name) ?? this.capture(name, this.outer));
  }

  private numberedParameter(numbered: Local[], number: number): Binding {
    while (numbered.length < number) numbered.push(this.temporary(types.mixed).local);
    const variable: Lvalue = { kind: 'local', local: numbered[number - 1], type: types.mixed };
    return { variable, usage: { at: 0, isRead: true, isWritten: true } };
  }

  private capture(name: string, outer: Scope): Binding | undefined {
    const original = outer.find(name);
    if (!original) return undefined;
    const index = this.context.push(original.captured ?? original.variable) - 1;
    const binding: Binding = {
      variable: { kind: 'context', index, type: original.variable.type },
      usage: original.usage,
    };
    this.captures.set(name, binding);
    return binding;
  }
}
