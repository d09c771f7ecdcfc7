/** The syntax tree. `at` is the index of the token at which a message about the node points. */
import type { Visibility } from '../../runtime/program.ts';
import type { IndexMode } from '../../values/indexing.ts';
import type { LpcType } from '../../values/type.ts';
import type { Value } from '../../values/value.ts';

/** Of the binary operators; the higher binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >= in', '<< >> >>>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((operator): [string, number] => [operator, index + 1]),
  ),
);

export type TypeNode =
  | { kind: 'plain'; type: LpcType }
  | { kind: 'struct'; at: number; name: string }
  | { kind: 'array'; element: TypeNode }
  | { kind: 'union'; members: TypeNode[] };

export interface Bound {
  mode: IndexMode;
  value: Expression;
}

export interface Declarator {
  at: number;
  /** Undefined where the source leaves it out. */
  type: TypeNode | undefined;
  name: string;
  /** The initial value, or a parameter's default. */
  value: Expression | undefined;
}

export interface Parameter extends Declarator {
  isRest: boolean;
  /** Its name in the prototype that gave the default values, if one did. */
  declaredAs?: string;
}

export interface InlineClosure {
  kind: 'inline';
  at: number;
  isAsync: boolean;
  returnType: TypeNode | undefined;
  /** Undefined for `$1` to `$9`. */
  parameters: Parameter[] | undefined;
  context: Declarator[];
  body: Block;
}

export interface Call {
  kind: 'call';
  at: number;
  /** What stands before `::`. */
  qualifier: string | undefined;
  name: string;
  args: Expression[];
}

export interface Catch {
  kind: 'catch';
  at: number;
  body: Expression;
  shouldLog: boolean;
  shouldPublish: boolean;
  reserve: Expression | undefined;
  limit: Expression | undefined;
}

export interface StructLiteral {
  kind: 'struct';
  at: number;
  name: string;
  members: { name: string | undefined; value: Expression }[];
}

export type Expression =
  | { kind: 'literal'; at: number; value: Value; isFolded?: boolean }
  | { kind: 'name'; at: number; name: string }
  | { kind: 'closure'; at: number; qualifier: string | undefined; name: string }
  | { kind: 'array'; at: number; items: Expression[]; quotes: number }
  | { kind: 'mapping'; at: number; rows: Expression[][] }
  | { kind: 'emptyMapping'; at: number; width: Expression }
  | { kind: 'type'; at: number; type: TypeNode }
  | { kind: 'decltype'; at: number; value: Expression }
  | { kind: 'cast'; at: number; type: TypeNode; isDeclarative: boolean; value: Expression }
  | { kind: 'unary'; at: number; operator: string; value: Expression }
  | { kind: 'binary'; at: number; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; at: number; test: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'sequence'; at: number; items: Expression[] }
  | { kind: 'assign'; at: number; operator: string; target: Expression; value: Expression }
  | { kind: 'step'; at: number; by: 1 | -1; isPostfix: boolean; target: Expression }
  | { kind: 'ref'; at: number; target: Expression }
  | { kind: 'spread'; at: number; value: Expression }
  /** `key` is the first of two indices into a mapping. */
  | { kind: 'index'; at: number; base: Expression; key: Expression | undefined; index: Bound }
  | { kind: 'range'; at: number; base: Expression; key: Expression | undefined; from: Bound; to: Bound }
  | { kind: 'member'; at: number; base: Expression; member: Expression; isStrict: boolean; isNamed: boolean }
  | {
      kind: 'callOther';
      at: number;
      target: Expression;
      name: Expression;
      isStrict: boolean;
      args: Expression[];
    }
  | { kind: 'suspend'; at: number; awaits: boolean; args: Expression[] }
  | Call
  | Catch
  | InlineClosure
  | StructLiteral;

export interface Block {
  kind: 'block';
  at: number;
  end: number;
  body: Statement[];
}

export interface CaseLabel {
  at: number;
  /** Undefined for `default`. */
  from: Expression | undefined;
  to: Expression | undefined;
}

export interface Foreach {
  kind: 'foreach';
  at: number;
  variables: (Declarator | Expression)[];
  source: Expression;
  /** The end of a range of integers. */
  to: Expression | undefined;
  body: Statement;
}

export interface Switch {
  kind: 'switch';
  at: number;
  subject: Expression;
  groups: { labels: CaseLabel[]; body: Statement[] }[];
}

export type Statement =
  | { kind: 'expression'; at: number; value: Expression }
  | { kind: 'declare'; at: number; variables: Declarator[] }
  | { kind: 'if'; at: number; test: Expression; whenTrue: Statement; whenFalse: Statement | undefined }
  | {
      kind: 'for';
      at: number;
      init: Statement[];
      test: Expression | undefined;
      step: Expression | undefined;
      body: Statement;
    }
  | { kind: 'do'; at: number; body: Statement; test: Expression }
  | { kind: 'return'; at: number; value: Expression | undefined }
  | { kind: 'break' | 'continue' | 'empty'; at: number }
  /** Stands for a statement with a syntax error. */
  | { kind: 'broken'; at: number }
  | Block
  | Foreach
  | Switch;

export interface ModifierList {
  visibility: Visibility | undefined;
  flags: ReadonlySet<string>;
}

/** The modifiers of an `inherit` or `default` statement, by what they apply to. */
export interface ScopedModifiers {
  functions: ModifierList;
  variables: ModifierList;
  structs: ModifierList;
}

export interface FunctionDeclaration {
  kind: 'function';
  at: number;
  modifiers: ModifierList;
  returnType: TypeNode | undefined;
  name: string;
  parameters: Parameter[];
  body: Block | undefined;
}

export interface StructDeclaration {
  kind: 'struct';
  at: number;
  modifiers: ModifierList;
  name: string;
  base: string | undefined;
  members: Declarator[] | undefined;
}

export type Declaration =
  | { kind: 'inherit'; at: number; modifiers: ScopedModifiers; name: string }
  | { kind: 'default'; at: number; modifiers: ScopedModifiers }
  | { kind: 'variables'; at: number; modifiers: ModifierList; variables: Declarator[] }
  | FunctionDeclaration
  | StructDeclaration;
