/** A whole function: its parameters, its entry and its body. */
import { Coroutine } from '../../runtime/coroutine.ts';
import type { Activation } from '../../runtime/coroutine.ts';
import type { Body, Code, FunctionDefinition } from '../../runtime/function.ts';
import { beginCall, pay } from '../../runtime/metering.ts';
import { relay } from '../../runtime/observer.ts';
import { FUNCTION_NAME, RELAY_LINE } from '../../runtime/trace.ts';
import type { FunctionCode, ParameterCode } from '../ir.ts';
import { emitCheck } from './assignments.ts';
import { Emitter } from './emitter.ts';
import type { Resumption } from './resumption.ts';
import { emitBlock, emitReturn } from './statements.ts';

/** For code that is made while the game runs, and is about to be called: it is not worth encoding. */
export function treeBody(code: FunctionCode): Body {
  return { emit: (definition, takesRefs) => emitFunction(definition, code, takesRefs) };
}

function emitParameter(emitter: Emitter, { local, fallback, check }: ParameterCode): string {
  const name = emitter.nameOf(local);
  const filled = fallback ? `if(${name}===void 0)${name}=${emitter.value(fallback)};` : '';
  return check ? `${filled}${emitCheck(emitter, check, { code: name, proof: 'any' })};` : filled;
}

export function emitFunction(
  definition: FunctionDefinition,
  code: FunctionCode,
  takesRefs: boolean,
  isProbed = false,
): Code {
  const emitter = new Emitter(code, takesRefs, isProbed);
  const { probing, script } = emitter;
  const { parameters, hasRest, isAsync } = code;
  const names = parameters.map(({ local }) => emitter.nameOf(local));
  const required = names.filter(
    (_, index) => !parameters[index].fallback && !(hasRest && index === names.length - 1),
  );
  const isParameter = new Set(names);
  const locals = code.locals.map((local) => emitter.nameOf(local)).filter((name) => !isParameter.has(name));

  const list = [
    'o',
    'I',
    ...(code.hasContext ? ['C'] : []),
    ...names.map((name, index) => (hasRest && index === names.length - 1 ? `...${name}` : name)),
  ];
  const body = script.withOwnTemporaries(() => {
    const defaults = required.map((name) => `${name}??=0;`).join('');
    const prologue = defaults + parameters.map((parameter) => emitParameter(emitter, parameter)).join('');
    const enter = (ticks: number): string => {
      if (isAsync) return `${script.call(pay, ticks)};${prologue}`;
      if (probing) return `${script.call(beginCall, ticks + 1)};${prologue}`;
      const entry = { definition, takesRefs, hasContext: code.hasContext, ticks: ticks + 1 };
      const relayed = script.call(relay, script.use(entry), ...list);
      const observed = `${script.mark(RELAY_LINE)}return ${relayed};${script.mark(definition)}`;
      return `if(${script.call(beginCall, entry.ticks)})${observed}${prologue}`;
    };
    const end = code.body.at(-1)?.kind === 'return' ? '' : emitReturn(emitter, '0');
    return emitBlock(emitter, code.body, enter) + end;
  });

  definition.changingContext ??= emitter.changingContext;
  const declared = locals.length ? `var ${locals.map((name) => `${name}=0`).join()};` : '';
  const variables = declared + (probing?.visit(definition) ?? '');
  const info = { name: definition.name, program: definition.program };
  if (!emitter.resumption)
    return script.instantiate(
      `(function ${FUNCTION_NAME}(${list.join()}){${variables}${probing?.functionBody(body) ?? body}})`,
      info,
      definition,
    );
  const source = `(function(${list.join()}){${variables}${emitActivation(emitter, emitter.resumption, body)}})`;
  const start = script.instantiate(source, info, definition) as unknown as (
    ...args: Parameters<Code>
  ) => Activation;
  const shape = { takesRefs, layout: `${code.locals.length} ${emitter.resumption.layout}` };
  return (self, shared, ...args) => {
    const instance = shared.privateCopy();
    return new Coroutine(self, definition, instance, start(self, instance, ...args), shape);
  };
}

/** Floats are saved in their boxes, so that a snapshot does not depend on what was proven. */
function emitActivation(emitter: Emitter, { slots }: Resumption, body: string): string {
  const held = [
    { name: 'P', isFloat: false },
    ...(emitter.code.hasContext ? [{ name: 'C', isFloat: false }] : []),
    ...emitter.code.locals.map((local) => ({
      name: emitter.nameOf(local),
      isFloat: emitter.proofs.ofLocal(local) === 'float',
    })),
    ...slots,
  ];
  const saved = held.map(({ name, isFloat }) =>
    emitter.box({ code: name, proof: isFloat ? 'float' : 'any' }),
  );
  const loaded = held.map(({ name, isFloat }, index) => `${name}=H[${index}]${isFloat ? '.value??0' : ''};`);
  const steps = (text: string): string => `function*${FUNCTION_NAME}(){${text}}()`;
  return (
    `var R=0,P=0${slots.map(({ name }) => `,${name}=0`).join('')};` +
    `return{save:()=>[${saved.join()}],load(H){${loaded.join('')}return(R=P)>0},` +
    `steps:${emitter.probing?.steps(steps, body) ?? steps(body)}}`
  );
}
