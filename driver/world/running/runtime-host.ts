/** The world as the runtime sees it. */
import { H_DEFAULT_METHOD } from '../../constants/driver-hook.ts';
import { apply } from '../../runtime/calls.ts';
import { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { RuntimeHost } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { Cell } from '../../values/reference.ts';
import { isTrue } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { callBound } from '../master/hooks.ts';
import type { World } from '../world.ts';

export function runtimeHostOf(world: World): RuntimeHost {
  function defaultMethod(target: Self, name: string, args: readonly Value[]): Value | undefined {
    if (world.master.is(target) || world.simulEfuns.isPrimary(target)) return undefined;
    const setting = world.hooks.get(H_DEFAULT_METHOD);
    const result = new Cell();
    let answer: Value | undefined;
    if (typeof setting === 'string') answer = apply(target, setting, [result, name, ...args], 'driver');
    else if (setting instanceof Closure)
      answer = callBound(setting, vm.frame.self ?? target, [result, target, name, ...args]);
    return isTrue(answer ?? 0) ? result.current() : undefined;
  }

  const host: RuntimeHost = {
    loadObject: (name) => world.loader.require(name, 'call_other'),
    defaultMethod: undefined,
    findSimulEfun: (name) => world.simulEfuns.objectWith(name),
    reportError: (error, context) => world.errors.report(error, context),
    danglingClosure: () =>
      world.master.call('dangling_lfun_closure') ?? raise('Dangling function call in lambda closure'),
  };
  world.hooks.watch(() => {
    host.defaultMethod = world.hooks.get(H_DEFAULT_METHOD) === 0 ? undefined : defaultMethod;
  });
  return host;
}
