/** The efuns that make closures from arrays and from text. */
import { formatDiagnostic } from '../compiler/host.ts';
import type { CompilerHost } from '../compiler/host.ts';
import { compileLambda, parameterNames } from '../compiler/lambda/lambda.ts';
import { H_AUTO_INCLUDE_BLOCK, H_AUTO_INCLUDE_EXPRESSION } from '../constants/driver-hook.ts';
import { Closure } from '../runtime/closure.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import { LAMBDA_REFERENCED, LpcObject } from '../runtime/object.ts';
import type { Self } from '../runtime/object.ts';
import { forgetReturnedRef, takeReturnedRef } from '../runtime/returned-reference.ts';
import { standardStructs } from '../runtime/standard-structs.ts';
import { vm } from '../runtime/vm.ts';
import { LpcError, raise } from '../values/error.ts';
import { Mapping } from '../values/mapping.ts';
import { chargeSize } from '../values/meter.ts';
import { Cell, Ref } from '../values/reference.ts';
import type { Struct } from '../values/struct.ts';
import type { StructType } from '../values/struct.ts';
import { LpcSymbol, read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { LentKind, StringOrder } from '../world/loading/string-compilation.ts';
import type { World } from '../world/world.ts';

const OPTIONS = standardStructs.get('compile_string_options') as StructType;

type Option = (name: string) => Value;

const LENT_KINDS: readonly LentKind[] = ['functions', 'variables', 'structs'];

/** Asks a mapping or closure of the options about a name. */
function lookUpIn(table: Value, name: string, wantsRef: boolean): Value {
  const symbol = new LpcSymbol(name);
  if (table instanceof Mapping) return wantsRef && table.has(symbol) ? table.ref(symbol) : table.get(symbol);
  if (!(table instanceof Closure)) return 0;
  forgetReturnedRef();
  const answer = table.call1(symbol);
  return wantsRef ? (takeReturnedRef(answer) ?? (answer && new Cell(answer))) : answer;
}

function hostFor(world: World, self: Self, hook: number, errors: string[]): CompilerHost {
  const host = world.compilation.host(self.program.name);
  return {
    ...host,
    pragmas: [...host.pragmas, 'no_warn_missing_return'],
    autoInclude(included, isSystem) {
      if (included !== undefined && typeof world.hooks.get(hook) === 'string') return '';
      return (
        world.hooks.text(hook, self, [
          self,
          included ? world.objects.shown(included) : 0,
          Number(isSystem),
        ]) ?? ''
      );
    },
    report: (diagnostic) =>
      diagnostic.isWarning ? host.report(diagnostic) : void errors.push(formatDiagnostic(diagnostic)),
  };
}

export function compilingEfuns(world: World): EfunDeclaration[] {
  let isCompiling = false;

  function compile(symbols: Value[] | 0, source: string | Ref, options?: Struct | 0): Value {
    if (options && !options.definition.derivesFrom(OPTIONS.type)) {
      raise(
        `Bad arg 3 to compile_string(): got 'struct ${options.definition.name}', expected 'struct ${OPTIONS.name}'.`,
      );
    }
    if (isCompiling) raise('Cannot compile a string: the compiler is busy.');
    const option: Option = (name) => (options ? read(options.values[OPTIONS.indexOf(name)]) : 0);
    const isBlock = option('compile_block') !== 0;
    if (isBlock && option('compile_expression'))
      raise('Bad arg 3 to compile_string(): both compile_expression and compile_block are set.');
    const { self } = vm;
    const request: StringOrder = {
      text: read(source) as string,
      parameters: parameterNames(symbols || [], 'compile_string'),
      isBlock,
      isAsync: option('as_async') !== 0,
      detectsEnd: option('detect_end') !== 0,
      usesOwn: LENT_KINDS.filter((kind) => option(`use_object_${kind}`) !== 0),
    };
    chargeSize(request.text.length * 16);
    const errors: string[] = [];
    isCompiling = true;
    try {
      const result = world.compilation.compileString(
        self,
        request,
        hostFor(world, self, isBlock ? H_AUTO_INCLUDE_BLOCK : H_AUTO_INCLUDE_EXPRESSION, errors),
        (kind, name) => lookUpIn(option(kind), name, kind === 'variables'),
      );
      if (!result) throw new LpcError(errors[0]);
      if (request.detectsEnd && source instanceof Ref) source.set(result.rest);
      return result.closure;
    } finally {
      isCompiling = false;
    }
  }

  return [
    {
      signature: 'closure lambda(mixed*|null parameters, mixed code)',
      doc: 'Compiles nested arrays, each a closure followed by its arguments, into a closure of the current object. `parameters` are symbols.',
      run: (symbols: Value[] | 0, code: Value) => {
        const { self } = vm;
        if (self instanceof LpcObject) self.mark(LAMBDA_REFERENCED);
        return compileLambda(symbols || [], code, self);
      },
    },
    {
      signature: 'closure unbound_lambda(mixed*|null parameters, mixed code)',
      doc: 'Like lambda(), but the closure belongs to no object, and cannot be called before bind_lambda().',
      run: (symbols: Value[] | 0, code: Value) => compileLambda(symbols || [], code, undefined),
    },
    {
      signature:
        'closure compile_string(symbol*|null parameters, string &code, struct compile_string_options|null options?)',
      doc: 'Compiles an LPC expression, or with the option compile_block statements, into a closure of the current object. The options can lend it functions, variables and structs. With detect_end, the text that follows the code is left in `code`.',
      run: compile,
    },
  ];
}
