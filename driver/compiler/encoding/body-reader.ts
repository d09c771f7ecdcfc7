/** Decodes one function. The parts of a node are read in the order in which its literal lists them. */
import { SwitchTable } from '../../runtime/switch-table.ts';
import type { SourceLine } from '../../runtime/trace.ts';
import { TypeCheck } from '../../runtime/type-checks.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { Local, noteWrite, ZERO } from '../ir.ts';
import type {
  Bound,
  Branch,
  Callee,
  ClosureOf,
  Expr,
  FunctionCode,
  Lvalue,
  ParameterCode,
  Stmt,
} from '../ir.ts';
import * as F from './format.ts';

export class BodyReader {
  private readonly locals: Local[] = [];
  /** The emitter tells lines apart by identity. */
  private at: SourceLine = { file: '', line: 0 };

  constructor(
    private readonly bytes: Uint8Array,
    private readonly pool: readonly unknown[],
    private offset: number,
  ) {}

  read(): FunctionCode {
    const { locals } = this;
    for (let count = this.number(); count > 0; count--) locals.push(new Local(locals.length));
    const parameters: ParameterCode[] = [];
    for (let count = this.number(); count > 0; count--)
      parameters.push({ local: this.local(), fallback: this.optional(), check: this.check() });
    const code: FunctionCode = {
      parameters,
      hasRest: this.flag(),
      hasContext: this.flag(),
      isAsync: this.flag(),
      locals,
      body: this.block(),
    };
    for (const local of locals) {
      const flags = this.number();
      local.isBoxed = (flags & F.IS_BOXED) !== 0;
      local.isGrown = (flags & F.IS_GROWN) !== 0;
      if (flags & F.IS_UNPROVABLE) local.addSource(undefined);
    }
    return code;
  }

  readWithNames(): FunctionCode {
    const code = this.read();
    for (const local of code.locals) {
      local.name = this.text();
      local.lastLine = this.number();
    }
    return { ...code, contextNames: Array.from({ length: this.number() }, () => this.text()) };
  }

  private text(): string {
    return Array.from({ length: this.number() }, () => String.fromCharCode(this.number())).join('');
  }

  private number(): number {
    const byte = this.bytes[this.offset++];
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  private flag(): boolean {
    return this.bytes[this.offset++] === 1;
  }

  private pooled<Item>(): Item {
    return this.pool[this.number()] as Item;
  }

  private constant<Item>(): Item {
    const number = this.number();
    return (number & 1 ? this.pool[number >> 1] : number >> 1) as Item;
  }

  private type(): LpcType {
    const number = this.number();
    const common = F.COMMON_TYPES.length;
    return number < common ? F.COMMON_TYPES[number] : (this.pool[number - common] as LpcType);
  }

  private local(): Local {
    return this.locals[this.number()];
  }

  private line(): SourceLine {
    const number = this.number();
    if (number === 0) return this.at;
    const distance = (number - (number & 3)) / 4;
    const file = number & 1 ? this.pooled<string>() : this.at.file;
    return (this.at = { file, line: this.at.line + (number & 2 ? -distance : distance) });
  }

  private check(): TypeCheck | undefined {
    return this.flag() ? new TypeCheck(this.type(), this.pooled(), this.flag()) : undefined;
  }

  private bound(): Bound {
    return { mode: this.pooled(), value: this.expr() };
  }

  private optional(): Expr | undefined {
    if (this.bytes[this.offset] !== F.NOTHING) return this.expr();
    this.offset++;
    return undefined;
  }

  private list(): Expr[] {
    const exprs: Expr[] = [];
    for (let count = this.number(); count > 0; count--) exprs.push(this.expr());
    return exprs;
  }

  private lvalue(): Lvalue {
    return this.expr() as Lvalue;
  }

  private expr(): Expr {
    const tag = this.bytes[this.offset++];
    const kind = F.NODE_KINDS[(tag % F.HAS_LINE) - 1];
    const at = tag >= F.HAS_LINE ? this.line() : undefined;
    const type = this.type();
    switch (kind) {
      case 'constant': {
        const constant: Expr = { kind, type, at, value: this.constant() };
        return constant.value === 0 && type === types.mixed ? ZERO : constant;
      }
      case 'local':
      case 'slot':
        return { kind, type, at, local: this.local() };
      case 'call':
        return { kind, type, at, callee: this.callee(), args: this.list() };
      case 'binary':
      case 'logical':
        return { kind, type, at, operator: this.pooled(), left: this.expr(), right: this.expr() };
      case 'assign':
        return noteWrite({
          kind,
          type,
          at,
          operator: this.pooled(),
          target: this.lvalue(),
          value: this.expr(),
          check: this.check(),
        });
      case 'global':
        return { kind, type, at, variable: this.pooled() };
      case 'index':
        return { kind, type, at, base: this.expr(), key: this.optional(), index: this.bound() };
      case 'unary':
        return { kind, type, at, operator: this.pooled(), value: this.expr() };
      case 'array':
        return { kind, type, at, items: this.list(), quotes: this.number() };
      case 'conditional':
        return { kind, type, at, test: this.expr(), whenTrue: this.expr(), whenFalse: this.expr() };
      case 'checked':
        return { kind, type, at, value: this.expr(), check: this.check() as TypeCheck };
      case 'closure':
        return { kind, type, at, of: this.closure() };
      case 'step':
        return noteWrite({
          kind,
          type,
          at,
          by: this.flag() ? 1 : -1,
          isPostfix: this.flag(),
          target: this.lvalue(),
        });
      case 'range':
        return {
          kind,
          type,
          at,
          base: this.expr(),
          key: this.optional(),
          from: this.bound(),
          to: this.bound(),
          warnsOfBounds: this.flag(),
        };
      case 'member':
        return {
          kind,
          type,
          at,
          base: this.expr(),
          member: this.expr(),
          isStrict: this.flag(),
          expected: this.pooled(),
        };
      case 'context':
        return { kind, type, at, index: this.number() };
      case 'held':
        return { kind, type, at, holder: this.expr() };
      case 'parameter':
        return { kind, type, at, index: this.number(), isNumber: this.flag() };
      case 'mapping':
        return { kind, type, at, width: this.number(), items: this.list() };
      case 'emptyMapping':
        return { kind, type, at, width: this.expr() };
      case 'struct':
        return { kind, type, at, definition: this.pooled(), values: this.list() };
      case 'sequence':
        return { kind, type, at, items: this.list() };
      case 'ref':
        return { kind, type, at, target: this.expr() };
      case 'joinedName':
        return { kind, type, at, prefix: this.pooled(), suffix: this.expr() };
      case 'spread':
        return { kind, type, at, value: this.expr() };
      case 'suspend':
        return { kind, type, at, awaits: this.flag(), value: this.expr(), next: this.optional() };
      case 'catch':
        return {
          kind,
          type,
          at,
          body: this.block(),
          shouldLog: this.flag(),
          shouldPublish: this.flag(),
          reserve: this.optional(),
          limit: this.optional(),
        };
      case 'current':
        return { kind, type, at, of: this.pooled() };
    }
  }

  private callee(): Callee {
    const kind = F.CALLEE_KINDS[this.number()];
    switch (kind) {
      case 'link':
        return { kind, index: this.number() };
      case 'efun':
        return { kind, efun: this.pooled() };
      case 'simul':
        return { kind, site: this.pooled() };
      case 'other':
        return { kind, callKind: this.pooled() };
      case 'closure':
        return { kind, closure: this.expr() };
    }
  }

  private closure(): ClosureOf {
    const kind = F.CLOSURE_KINDS[this.number()];
    switch (kind) {
      case 'link':
        return { kind, index: this.number(), isInherited: this.flag() };
      case 'builtin':
        return { kind, builtin: this.pooled() };
      case 'simul':
        return { kind, site: this.pooled() };
      case 'variable':
        return { kind, variable: this.pooled() };
      case 'inline':
        return { kind, definition: this.pooled(), context: this.list() };
    }
  }

  private block(): Stmt[] {
    const statements: Stmt[] = [];
    for (let count = this.number(); count > 0; count--) statements.push(this.statement());
    return statements;
  }

  private statement(): Stmt {
    const tag = this.bytes[this.offset++];
    const kind = F.STATEMENT_KINDS[(tag % F.HAS_LINE) - 1];
    const at = tag >= F.HAS_LINE ? this.line() : undefined;
    switch (kind) {
      case 'evaluate':
      case 'return':
        return { kind, at, value: this.expr() };
      case 'if':
        return { kind, at, test: this.expr(), whenTrue: this.block(), whenFalse: this.block() };
      case 'loop':
        return { kind, at, test: this.optional(), step: this.optional(), body: this.block() };
      case 'do':
        return { kind, at, body: this.block(), test: this.expr() };
      case 'foreach':
        return {
          kind,
          at,
          source: this.expr(),
          to: this.optional(),
          assignments: this.list(),
          body: this.block(),
        };
      case 'switch':
        return { kind, at, subject: this.expr(), table: this.labels(), branches: this.branches() };
      case 'break':
      case 'continue':
      case 'leaveCatch':
        return { kind, at };
    }
  }

  private labels(): SwitchTable {
    const table = new SwitchTable();
    for (let count = this.number(); count > 0; count--)
      table.add(this.constant(), this.constant(), this.number());
    return table;
  }

  private branches(): Branch[] {
    const branches: Branch[] = [];
    for (let count = this.number(); count > 0; count--)
      branches.push({ isDefault: this.flag(), body: this.block() });
    return branches;
  }
}
