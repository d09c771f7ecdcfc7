import { LambdaClosure, LambdaSource } from '../../runtime/closure.ts';
import { FunctionDefinition } from '../../runtime/function.ts';
import type { Signature } from '../../runtime/function.ts';
import type { Self } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';
import { types } from '../../values/type.ts';
import { LpcSymbol, read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { treeBody } from '../emit/function.ts';
import { Builder } from './builder.ts';

const MOST_SHAPES = 2000;
const LONGEST_KEPT_SHAPE = 4000;

const definitions = new Map<string, FunctionDefinition>();

export function parameterNames(parameters: readonly Value[], efun: string): string[] {
  const names = readAll(parameters).map((symbol) =>
    symbol instanceof LpcSymbol ? symbol.name : raise(`Illegal argument type to ${efun}()`),
  );
  if (names.length > 255) raise(`Too many arguments to ${efun}()`);
  if (new Set(names).size < names.length) raise('Double symbol name in lambda arguments');
  return names;
}

export function untypedSignature(names: readonly string[], isAsync = false): Signature {
  const parameters = names.map((name) => ({ name, type: types.mixed }));
  return { returnType: types.mixed, parameters, optionalCount: 0, hasRest: false, isAsync };
}

/** Quoted arrays are constants, and stay shared. The builder has seen all others, so they are of a limited size. */
function copyOf(stored: Value): Value {
  const code = read(stored);
  return Array.isArray(code) ? code.map(copyOf) : code;
}

/** Without an owner the result is an unbound lambda. */
export function compileLambda(
  symbols: readonly Value[],
  code: Value,
  owner: Self | undefined,
): LambdaClosure {
  const builder = new Builder();
  const names = parameterNames(symbols, 'lambda');
  const locals = names.map((name) => builder.variable(new LpcSymbol(name), true).local);
  builder.shape += ':';
  const value = builder.build(code);
  const { shape } = builder;
  let definition = definitions.get(shape);
  if (!definition) {
    definition = new FunctionDefinition('<lambda>', undefined, untypedSignature(names), '', 0);
    definition.body = treeBody({
      parameters: locals.map((local) => ({ local, fallback: undefined, check: undefined })),
      hasRest: false,
      hasContext: true,
      isAsync: false,
      locals: builder.locals,
      body: [...builder.statements, { kind: 'return', value }],
    });
    if (definitions.size >= MOST_SHAPES) definitions.delete(definitions.keys().next().value as string);
    if (shape.length <= LONGEST_KEPT_SHAPE) definitions.set(shape, definition);
  }
  return new LambdaClosure(
    owner,
    definition,
    builder.constants,
    !owner,
    new LambdaSource(names, copyOf(code)),
  );
}
