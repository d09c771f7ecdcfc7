/** The world as the runtime sees it. A process may hold several worlds, and the runtime serves one at a time. */
import { H_DEFAULT_METHOD } from '../../constants/driver-hook.ts';
import { apply } from '../../runtime/calls.ts';
import { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { RuntimeHost } from '../../runtime/vm.ts';
import { raise, setWarningHandler } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { Cell } from '../../values/reference.ts';
import { isTrue } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { Loader } from '../loading/loader.ts';
import { callBound } from '../master/hooks.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import type { Errors } from '../monitoring/errors.ts';
import type { Memory } from '../monitoring/memory.ts';
import type { SlowEvaluations } from '../monitoring/slow-evaluations.ts';

export interface RuntimeHostNeeds {
  readonly hooks: Pick<Hooks, 'get' | 'watch'>;
  readonly master: Pick<Master, 'call' | 'isPrivileged'>;
  readonly simulEfuns: Pick<SimulEfuns, 'objectWith'>;
  readonly loader: Pick<Loader, 'require'>;
  readonly errors: Pick<Errors, 'report' | 'warn'>;
  readonly memory: Pick<Memory, 'guard'>;
  readonly slow: Pick<SlowEvaluations, 'look'>;
}

/** Gives the function that makes this world the runtime's host. */
export function prepareRuntimeHost(needs: RuntimeHostNeeds): () => void {
  const { errors, hooks, loader, master, memory, simulEfuns, slow } = needs;

  function defaultMethod(target: Self, name: string, args: readonly Value[]): Value | undefined {
    if (master.isPrivileged(target)) return undefined;
    const setting = hooks.get(H_DEFAULT_METHOD);
    const result = new Cell();
    let answer: Value | undefined;
    if (typeof setting === 'string') answer = apply(target, setting, [result, name, ...args], 'driver');
    else if (setting instanceof Closure)
      answer = callBound(setting, vm.frame.self ?? target, [result, target, name, ...args]);
    return isTrue(answer ?? 0) ? result.current() : undefined;
  }

  const host: RuntimeHost = {
    loadObject: (name) => loader.require(name, 'call_other'),
    defaultMethod: undefined,
    findSimulEfun: (name) => simulEfuns.objectWith(name),
    reportError: (error, context) => errors.report(error, context),
    danglingClosure: () =>
      master.call('dangling_lfun_closure') ?? raise('Dangling function call in lambda closure'),
  };
  hooks.watch(() => {
    host.defaultMethod = hooks.get(H_DEFAULT_METHOD) === 0 ? undefined : defaultMethod;
  });

  return () => {
    if (vm.host === host) return;
    vm.host = host;
    meter.guardHeap = (coming): void => memory.guard(coming);
    meter.onRefuel = (): void => slow.look();
    setWarningHandler((message) => errors.warn(message));
  };
}
