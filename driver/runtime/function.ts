import { raise } from '../values/error.ts';
import { hasRef } from '../values/reference.ts';
import type { LpcType } from '../values/type.ts';
import type { Value } from '../values/value.ts';
import type { Instance } from './instance.ts';
import type { Self } from './object.ts';
import { missingEfunHint } from './optional-efuns.ts';
import type { Program } from './program.ts';

/** An emitted function. Inline closures and lambdas take their context as the first of `args`. */
export type Code = (self: Self, instance: Instance, ...args: Value[]) => Value;

export interface Parameter {
  readonly name: string;
  readonly type: LpcType;
}

export interface Signature {
  /** `unknown` if none was declared. */
  readonly returnType: LpcType;
  readonly parameters: readonly Parameter[];
  /** How many parameters have a default value. */
  readonly optionalCount: number;
  /** True if the last parameter collects the remaining arguments. */
  readonly hasRest: boolean;
  readonly isAsync: boolean;
}

/** What the compiler has made of a function's statements. */
export interface Body {
  emit(definition: FunctionDefinition, takesRefs: boolean): Code;
  /** The version for `probes.ts`. Code that has no source file has none. */
  emitProbed?(definition: FunctionDefinition, takesRefs: boolean): Code;
}

/**
 * A function's code is emitted when it is first needed. A second version serves calls that pass
 * references, so the usual one never looks for them.
 */
export class FunctionDefinition {
  /** Undefined for a prototype. */
  body: Body | undefined = undefined;
  /** Whether the compiler checks calls against the signature. */
  hasKnownParameters = false;
  /** Its modifiers may also have `varargs` from the function that it redefines. */
  isDeclaredVarargs = false;
  /** Of an inline closure whose code has been emitted: the context variables that it can change. */
  changingContext: ReadonlySet<number> | undefined = undefined;
  private plainCode: Code | undefined = undefined;
  private refCode: Code | undefined = undefined;

  constructor(
    readonly name: string,
    readonly program: Program | undefined,
    readonly signature: Signature,
    readonly file: string,
    readonly line: number,
  ) {}

  get isDefined(): boolean {
    return this.body !== undefined;
  }

  get code(): Code {
    return (this.plainCode ??= this.build(false));
  }

  get codeForRefs(): Code {
    return (this.refCode ??= this.build(true));
  }

  private build(takesRefs: boolean): Code {
    return (
      this.body?.emit(this, takesRefs) ??
      ((): never => raise(`Undefined function: ${this.name}${missingEfunHint(this.name)}`))
    );
  }
}

/** A function together with the place of its program within an object's. */
export class Target {
  readonly code: Code;

  constructor(
    readonly definition: FunctionDefinition,
    readonly instance: Instance,
  ) {
    this.code = definition.code;
  }

  /** Runs the function in the current frame. The arguments may hold references. */
  invoke(self: Self, args: readonly Value[]): Value {
    const { code, instance } = this;
    if (hasRef(args)) return this.definition.codeForRefs(self, instance, ...args);
    switch (args.length) {
      case 0:
        return code(self, instance);
      case 1:
        return code(self, instance, args[0]);
      case 2:
        return code(self, instance, args[0], args[1]);
      default:
        return code(self, instance, ...args);
    }
  }
}
