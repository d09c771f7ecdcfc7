/** Closures of every kind, and coroutines. */
import { compileLambda } from '../../../compiler/lambda/lambda.ts';
import {
  EfunClosure,
  LambdaClosure,
  LambdaSource,
  LfunClosure,
  SimulEfunClosure,
  VariableClosure,
} from '../../../runtime/closure.ts';
import { Coroutine } from '../../../runtime/coroutine.ts';
import type { SavedCoroutine } from '../../../runtime/coroutine.ts';
import { Target } from '../../../runtime/function.ts';
import type { FunctionDefinition } from '../../../runtime/function.ts';
import type { Instance } from '../../../runtime/instance.ts';
import { Walk } from '../../../runtime/iteration.ts';
import type { SavedWalk } from '../../../runtime/iteration.ts';
import type { Self } from '../../../runtime/object.ts';
import { findOperator } from '../../../runtime/operator-closures.ts';
import { LpcSymbol } from '../../../values/value.ts';
import { SnapshotError } from '../error.ts';
import type { Kind } from '../kind.ts';

const lfun: Kind<LfunClosure> = {
  tag: 64,
  classes: [LfunClosure],
  writeHead({ owner, object, link, context, isInherited }, out) {
    const { definition, instance } = link.target;
    for (const part of [owner, object, definition, instance, context, isInherited, link.isMigrated])
      out.item(part);
  },
  readHead(input) {
    const [owner, object] = [input.item<Self>(), input.item<Self>()];
    const target = new Target(input.item(), input.item());
    const closure = new LfunClosure(owner, object, target, input.item(), input.item());
    if (!input.item()) closure.unlink();
    return closure;
  },
};

const variable: Kind<VariableClosure> = {
  tag: 65,
  classes: [VariableClosure],
  writeHead({ owner, instance, variable: entry }, out) {
    for (const part of [owner, instance, instance.program.slotOf(entry)]) out.item(part);
  },
  readHead(input) {
    const [owner, instance] = [input.item<Self>(), input.item<Instance>()];
    const slot = input.programs.slotsOf(instance.program)[input.item<number>()];
    const closure = new VariableClosure(owner, instance, instance.program.variables[slot]);
    if (instance.successor || instance.top !== owner.program) closure.unlink();
    return closure;
  },
};

const efun: Kind<EfunClosure> = {
  tag: 66,
  classes: [EfunClosure],
  writeHead: ({ owner, builtin }, out) =>
    out.tree([owner, builtin.name, builtin === findOperator(builtin.name)]),
  readHead(input) {
    const [owner, name, isOperator] = input.item<[Self, string, boolean]>();
    const builtin = isOperator ? findOperator(name) : input.programs.needs.efuns.get(name);
    if (!builtin) throw new SnapshotError(`it has a closure of ${name}(), which this driver lacks`);
    return new EfunClosure(owner, builtin);
  },
};

const simulEfun: Kind<SimulEfunClosure> = {
  tag: 67,
  classes: [SimulEfunClosure],
  writeHead: ({ owner, site }, out) => out.tree([owner, site.name]),
  readHead(input) {
    const [owner, name] = input.item<[Self, string]>();
    return new SimulEfunClosure(owner, input.programs.needs.simulEfuns.siteOf(name));
  },
};

const built = new WeakMap<LambdaSource, LambdaClosure>();

const lambdaSource: Kind<LambdaSource> = {
  tag: 68,
  classes: [LambdaSource],
  writeHead() {},
  readHead: () => new LambdaSource([], 0),
  writeBody: ({ names, code }, out) => out.tree([names, code]),
  readBody(source, input) {
    const [names, code] = input.item<[string[], LambdaSource['code']]>();
    const symbols = names.map((name) => new LpcSymbol(name));
    built.set(source, compileLambda(symbols, code, undefined));
  },
};

/** Lambdas may hold each other to any depth, so their code is not in the head. */
const lambda: Kind<LambdaClosure> = {
  tag: 69,
  classes: [LambdaClosure],
  writeHead({ owner, isRebindable }, out) {
    out.item(owner);
    out.item(isRebindable);
  },
  readHead: (input) => new LambdaClosure(input.item(), undefined as never, [], input.item()),
  writeBody: ({ source, definition }, out) => out.item(source ?? definition),
  readBody(closure, input) {
    const code = input.item<LambdaSource | FunctionDefinition>();
    if (!(code instanceof LambdaSource)) return void (closure.definition = code);
    input.later(() => {
      const model = built.get(code) as LambdaClosure;
      closure.definition = model.definition;
      closure.constants = model.constants;
      closure.source = model.source;
    });
  },
};

const coroutine: Kind<Coroutine> = {
  tag: 70,
  classes: [Coroutine],
  writeHead: ({ object, definition, instance, shape }, out) =>
    out.tree([object, definition, instance, shape.takesRefs]),
  readHead(input) {
    const [object, definition, instance, takesRefs] =
      input.item<[Self, FunctionDefinition, Instance, boolean]>();
    return (takesRefs ? definition.codeForRefs : definition.code)(object, instance) as Coroutine;
  },
  writeBody(node, out) {
    const saved = node.saveState();
    const held = saved.state === 'finished' ? [] : saved.held;
    out.item({ ...saved, held: held.map((part) => (part instanceof Walk ? part.saveState() : part)) });
  },
  readBody(node, input) {
    const saved = input.item<SavedCoroutine>();
    input.later(() => {
      if (saved.state === 'finished') return void (node.state = 'finished');
      const held = saved.held.map((part) =>
        part?.constructor === Object ? Walk.restored(part as SavedWalk) : part,
      );
      if (!node.restoreState({ ...saved, held }))
        input.noteLoss(
          `The coroutine ${node.definition.name}() of ${node.object.name} has ended: this driver compiles it differently.`,
        );
    });
  },
};

export const CLOSURE_KINDS: readonly Kind<object>[] = [
  lfun,
  variable,
  efun,
  simulEfun,
  lambdaSource,
  lambda,
  coroutine,
];
