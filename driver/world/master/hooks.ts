/** The driver hooks: what each accepts, and the ways in which their settings are called. */
import * as H from '../../constants/driver-hook.ts';
import { RE_PCRE, RE_TRADITIONAL } from '../../constants/regexp.ts';
import { apply } from '../../runtime/calls.ts';
import { Closure, LambdaClosure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { kindOf } from '../../values/type-of.ts';
import { read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { climbsUp } from '../files/paths.ts';

const CALLED_BY_NAME = Object.entries(H).filter(([name]) =>
  /^H_(CREATE|RESET|CLEAN|MODIFY|COMMAND|SEND|TELNET|NOECHO|PRINT|DEFAULT_M)/.test(name),
);
const USUAL_KINDS = ['string', 'closure'];
const KINDS = new Map<number, readonly string[]>([
  [H.H_MOVE_OBJECT0, []],
  [H.H_MOVE_OBJECT1, []],
  [H.H_LOAD_UIDS, ['closure']],
  [H.H_CLONE_UIDS, ['closure']],
  [H.H_LWOBJECT_UIDS, ['closure']],
  [H.H_ERQ_STOP, ['closure']],
  [H.H_MODIFY_COMMAND, ['string', 'mapping', 'closure']],
  [H.H_NO_IPC_SLOT, ['string']],
  [H.H_MODIFY_COMMAND_FNAME, ['string']],
  [H.H_INCLUDE_DIRS, ['array', 'closure']],
  [H.H_REGEXP_PACKAGE, ['number']],
]);

export function isUnbound(value: Value): value is LambdaClosure {
  return value instanceof LambdaClosure && value.owner === undefined;
}

/** Calls a closure; an unbound lambda runs as `self`. */
export function callBound(closure: Closure, self: Self, args: readonly Value[]): Value {
  return isUnbound(closure) ? closure.callAs(self, args) : closure.call(args);
}

function checkedSetting(hook: number, value: Value): Value {
  const kinds = KINDS.get(hook) ?? USUAL_KINDS;
  const kind = kindOf(value);
  const isMove = hook === H.H_MOVE_OBJECT0 || hook === H.H_MOVE_OBJECT1;
  if (value === 0 || (isMove && isUnbound(value))) return value;
  if (!kinds.includes(kind)) {
    const expected = isMove ? 'unbound lambda' : kinds.join('/');
    raise(
      `Bad value for hook ${hook}: got ${kind}, expected ${expected}${kind === 'number' ? ' or 0' : ''}.`,
    );
  }
  if (kind === 'number' && value !== RE_PCRE && value !== RE_TRADITIONAL) {
    const [got, pcre, traditional] = [value as number, RE_PCRE, RE_TRADITIONAL].map(
      (bits) => `0x${bits.toString(16)}`,
    );
    raise(
      `Bad value for hook ${hook}: got ${got}, expected RE_PCRE (${pcre}) or RE_TRADITIONAL (${traditional}).`,
    );
  }
  if (!Array.isArray(value)) return value;
  return readAll(value).map((folder) => {
    if (typeof folder !== 'string') raise('H_INCLUDE_DIRS argument has a non-string array element');
    return climbsUp(folder) ? raise("H_INCLUDE_DIRS path contains '..'") : folder;
  });
}

export class Hooks {
  private readonly settings: Value[] = Array.from({ length: H.NUM_DRIVER_HOOKS }, () => 0);
  private readonly watchers: ((hook: number) => void)[] = [];

  /** 0 if the hook is not set, or its closure has died. */
  get(hook: number): Value {
    return read(this.settings[hook]);
  }

  set(hook: number, value: Value): void {
    this.install(hook, checkedSetting(hook, value));
  }

  saveState(): { settings: Value[] } {
    return { settings: this.settings };
  }

  restoreState({ settings }: { settings: Value[] }): void {
    settings.forEach((setting, hook) => this.install(hook, setting));
  }

  private install(hook: number, setting: Value): void {
    this.settings[hook] = setting;
    for (const watcher of this.watchers) watcher(hook);
  }

  /** `watcher` hears of every change. */
  watch(watcher: (hook: number) => void): void {
    this.watchers.push(watcher);
  }

  clear(): void {
    this.settings.forEach((_, hook) => this.set(hook, 0));
  }

  /** Applies a name in `self`, or calls a closure. Undefined if there is nothing to call. */
  call(hook: number, self: Self, args: readonly Value[] = []): Value | undefined {
    const setting = this.get(hook);
    if (typeof setting === 'string') return apply(self, setting, args, 'driver');
    return setting instanceof Closure ? callBound(setting, self, args) : undefined;
  }

  /** For the hooks whose string is the answer itself. Undefined if there is no string. */
  text(hook: number, self: Self | undefined, args: readonly Value[] = []): string | undefined {
    let answer = this.get(hook);
    if (answer instanceof Closure) {
      const runner = self ?? answer.owner;
      answer = runner ? read(callBound(answer, runner, args)) : 0;
    }
    return typeof answer === 'string' ? answer : undefined;
  }

  /** Calls one of the `H_CREATE_*` hooks. Gives a closure's result. */
  create(hook: number, created: Self, args: readonly Value[]): Value {
    const setting = this.get(hook);
    if (typeof setting === 'string') apply(created, setting, args, 'driver');
    if (!(setting instanceof Closure)) return 0;
    if (isUnbound(setting) && setting.definition.signature.parameters.length === 0) {
      return setting.callAs(created, []);
    }
    return callBound(setting, vm.frame.self ?? created, [created, ...args]);
  }

  /** The name of the hook that is set to this function name. */
  named(functionName: string): string | undefined {
    return CALLED_BY_NAME.find(({ 1: hook }) => this.settings[hook as number] === functionName)?.[0];
  }
}
