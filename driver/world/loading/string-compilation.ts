/** Closures from text, for `compile_string()` and the console. Each remembers how it was made, for snapshots. */
import type { Surroundings } from '../../compiler/check/unit.ts';
import { compileString } from '../../compiler/compile-string.ts';
import type { CompiledString, StringRequest } from '../../compiler/compile-string.ts';
import type { CompilerHost } from '../../compiler/host.ts';
import type { Expr } from '../../compiler/ir.ts';
import { Closure, LambdaClosure, LfunClosure, VariableClosure } from '../../runtime/closure.ts';
import type { FunctionDefinition } from '../../runtime/function.ts';
import type { Self } from '../../runtime/object.ts';
import type { FunctionEntry, Program } from '../../runtime/program.ts';
import { Ref } from '../../values/reference.ts';
import { Struct } from '../../values/struct.ts';
import { types } from '../../values/type.ts';
import type { Value } from '../../values/value.ts';
import type { Transcript } from './transcript.ts';

export type LentKind = 'functions' | 'variables' | 'structs';

export interface StringOrder extends Omit<StringRequest, 'programName' | 'surroundings'> {
  /** The kinds of names of its object that the code may use. */
  readonly usesOwn: readonly LentKind[];
}

export class StringRecipe {
  /** Empty until it is compiled. */
  definitions: readonly FunctionDefinition[] = [];

  constructor(
    readonly self: Self,
    /** That of `self` at the time. */
    readonly program: Program,
    readonly order: StringOrder,
    readonly transcript: Transcript,
    /** By kind and name, as `functions add`. */
    readonly lent = new Map<string, Value>(),
  ) {}
}

export const stringRecipes = new WeakMap<FunctionDefinition, StringRecipe>();

/** Gives a closure, a reference or a struct for a name, or else 0. */
export type Lender = (kind: LentKind, name: string) => Value;

function surroundingsOf({ self, program, order, lent }: StringRecipe, lender: Lender): Surroundings {
  const borrow = (kind: LentKind, name: string): Value => {
    const key = `${kind} ${name}`;
    return lent.get(key) ?? (lent.set(key, lender(kind, name)).get(key) as Value);
  };
  const usesOwn = (kind: LentKind): boolean => order.usesOwn.includes(kind);
  const constant = (value: Closure): Expr => ({ kind: 'constant', value, type: types.closure });
  const own = (closure: LfunClosure | VariableClosure): Expr => {
    if (program !== self.program) closure.unlink();
    return constant(closure);
  };
  const closureOf = (entry: FunctionEntry): Expr =>
    own(new LfunClosure(self, self, program.root.targetOf(entry)));
  const seenStructs = usesOwn('structs') ? program.structs() : [];
  return {
    heir: usesOwn('functions') ? { program, closureOf } : undefined,
    variable(name) {
      const given = borrow('variables', name);
      if (given instanceof Ref)
        return {
          kind: 'held',
          holder: { kind: 'constant', value: given, type: types.mixed },
          type: types.mixed,
        };
      const variable = usesOwn('variables') ? program.findVariable(name) : undefined;
      if (!variable || variable.modifiers.visibility === 'private') return undefined;
      return {
        kind: 'held',
        holder: own(new VariableClosure(self, program.root, variable)),
        type: variable.type,
      };
    },
    function(name) {
      const given = borrow('functions', name);
      if (given instanceof Closure) return { closure: constant(given), entry: undefined };
      const entry = usesOwn('functions') ? program.findFunction(name) : undefined;
      if (!entry || entry.modifiers.visibility === 'private') return undefined;
      return { closure: closureOf(entry), entry: program.ownFunctions.get(name) ?? entry };
    },
    struct(name) {
      const given = borrow('structs', name);
      if (given instanceof Struct) return seenStructs[seenStructs.push(given.definition) - 1];
      const entry = usesOwn('structs') ? program.findStruct(name) : undefined;
      return entry?.modifiers.visibility === 'private' ? undefined : entry?.definition;
    },
    structs: () => seenStructs,
  };
}

/** Undefined if the text has errors, which go to the host. */
export function compileRecipe(
  recipe: StringRecipe,
  host: CompilerHost,
  lender: Lender = () => 0,
): (CompiledString & { readonly closure: LambdaClosure }) | undefined {
  const { order, program, self } = recipe;
  const surroundings = surroundingsOf(recipe, lender);
  const compiled = compileString({ ...order, programName: program.name, surroundings }, host);
  if (!compiled) return undefined;
  recipe.definitions = compiled.definitions;
  for (const definition of compiled.definitions) stringRecipes.set(definition, recipe);
  return { ...compiled, closure: new LambdaClosure(self, compiled.definitions[0], [], false) };
}
