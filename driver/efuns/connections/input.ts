/** Taking a user's next line away from the command parser. */
import * as I from '../../constants/input-to.ts';
import { Closure, EfunClosure, VariableClosure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { Self } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise, warn } from '../../values/error.ts';
import { read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { InputTo } from '../../world/users/input-stack.ts';
import type { User } from '../../world/users/user.ts';
import type { World } from '../../world/world.ts';

const KEPT_FLAGS = I.INPUT_NOECHO | I.INPUT_CHARMODE | I.INPUT_NO_TELNET | I.INPUT_IGNORE_BANG;

type Selector = string | Closure | Self;

function checkCallback(callback: string | Closure): void {
  const { self } = vm;
  if (typeof callback === 'string') {
    if (!self.program.root.method(callback)) warn(`Function ${callback}() not found in /${self.name}.`);
  } else if (
    !callback.owner ||
    callback instanceof VariableClosure ||
    (callback instanceof EfunClosure && !callback.builtin.call)
  ) {
    raise('Bad argument 1 to input_to().');
  }
}

function takePrompt(args: Value[]): Value {
  const prompt = read(args.shift() ?? raise('Missing prompt argument to input_to().'));
  return typeof prompt === 'string' || prompt instanceof Closure
    ? prompt
    : raise('Bad argument 3 to input_to().');
}

function warnOfModes({ negotiator, object }: User, flags: number): void {
  if (negotiator.isEnabled) return;
  const added = flags & ~negotiator.mode;
  const mode = added & I.INPUT_NOECHO ? 'NOECHO' : added & I.INPUT_CHARMODE ? 'CHARMODE' : undefined;
  if (mode && !(flags & I.INPUT_NO_TELNET))
    warn(`input_to(): Change in ${mode} mode requested for object '${object.name}' with telnet disabled.`);
}

function inputTo(world: World, callback: string | Closure, flags = 0, ...extras: Value[]): boolean {
  const { player } = vm;
  if (!player || player.destructed) return false;
  if (flags & I.INPUT_IGNORE_BANG) {
    if (!world.master.allows('input_to', player, flags & KEPT_FLAGS & ~I.INPUT_NO_TELNET)) return false;
  }
  const prompt = flags & I.INPUT_PROMPT ? takePrompt(extras) : 0;
  checkCallback(callback);
  const user = world.users.userOf(player);
  if (!user || vm.self.destructed) return false;
  const { handlers, top } = user.inputs;
  const isAppended = (flags & I.INPUT_APPEND) !== 0;
  if (!isAppended && top instanceof InputTo && top.evaluation === world.evaluator.count) return false;
  const evaluation = isAppended ? -1 : world.evaluator.count;
  const handler = new InputTo(vm.self, callback, extras, flags & KEPT_FLAGS, prompt, evaluation);
  if (isAppended) handlers.unshift(handler);
  else handlers.push(handler);
  if (user.inputs.top === handler) {
    warnOfModes(user, flags);
    user.followInputs();
  }
  return true;
}

/** The position of the newest match, or -1. */
function findIn(pending: readonly InputTo[], efun: string, selector?: Selector, name?: string): number {
  if (name !== undefined && !(selector instanceof Self)) raise(`Bad argument 2 to ${efun}().`);
  return pending.findLastIndex(({ callback, object }) => {
    if (selector instanceof Self) return object === selector && (name === undefined || callback === name);
    if (selector instanceof Closure) return callback instanceof Closure && callback.equals(selector);
    return selector === undefined || callback === selector;
  });
}

export function inputEfuns(world: World): EfunDeclaration[] {
  const pendingOf = (player: LpcObject): InputTo[] => world.users.userOf(player)?.inputs.inputTos() ?? [];
  return [
    {
      signature: 'int input_to(string|closure fun, number flags?, mixed &extra...)',
      doc: 'Has the next line of this_player() go to fun, followed by the extra arguments. With INPUT_PROMPT the first of them is the prompt. Only the first call in an evaluation counts, unless it has INPUT_APPEND. A line that begins with "!" is still a command, unless the privileged INPUT_IGNORE_BANG is set.',
      privilege: 'input_to',
      run: (callback: string | Closure, flags?: number, ...extras: Value[]) =>
        inputTo(world, callback, flags, ...extras),
    },
    {
      signature: 'int find_input_to(object player, string|closure|object|lwobject which, string fun?)',
      doc: 'The position of the newest pending input_to() with that function, closure or object, counted from the oldest; -1 if there is none.',
      run: (player: LpcObject, selector: Selector, name?: string) =>
        findIn(pendingOf(player), 'find_input_to', selector, name),
    },
    {
      signature: 'int remove_input_to(object player, string|closure|object|lwobject which?, string fun?)',
      doc: 'Cancels the newest pending input_to(), or the one that find_input_to() would find. Gives 1 if there was one.',
      run(player: LpcObject, selector?: Selector, name?: string) {
        const pending = pendingOf(player);
        const index = findIn(pending, 'remove_input_to', selector, name);
        const user = world.users.userOf(player);
        if (index < 0 || !user) return false;
        const wasOnTop = user.inputs.top === pending[index];
        user.inputs.remove(pending[index]);
        if (wasOnTop) user.followInputs();
        return true;
      },
    },
    {
      signature: 'mixed *input_to_info(object player)',
      doc: 'The pending input_to()s, oldest first, each as ({ object, function, extra... }).',
      run: (player: LpcObject) =>
        pendingOf(player).map(({ object, callback, extras }) =>
          object.destructed ? 0 : readAll([object, callback, ...extras]),
        ),
    },
  ];
}
