/**
 * The command parser. A command passes H_COMMAND, or else the modifier, the actions of its giver from the
 * newest on, and at last the failure message. Commands nest, each with its own verb and message.
 */
import { AA_IMM_ARGS, AA_NOSPACE, AA_VERB } from '../../constants/commands.ts';
import * as H from '../../constants/driver-hook.ts';
import { apply } from '../../runtime/calls.ts';
import { Closure } from '../../runtime/closure.ts';
import { GIVES_ACTIONS, LpcObject } from '../../runtime/object.ts';
import type { Action, Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { sliceChars } from '../../values/text.ts';
import { isInt, isTrue, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { callBound } from '../master/hooks.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import { victimOf } from '../objects/shadows.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Messages } from '../users/messages.ts';

/** In bytes. */
export const LONGEST_COMMAND = 999;

export class Command {
  /** As typed, and as the running action has it. */
  verb: string | undefined = undefined;
  actionVerb: string | undefined = undefined;
  failure: Value = 0;
  failureSource: Self | undefined = undefined;
  player: LpcObject | undefined = undefined;

  constructor(
    public text: string | undefined,
    readonly origin: LpcObject | undefined,
    readonly outer: Command | undefined,
  ) {}
}

export function checkedLength(line: string): string {
  if (line.length * 3 < LONGEST_COMMAND || Buffer.byteLength(line) < LONGEST_COMMAND) return line;
  return raise(`Command too long: '${line.slice(0, 200)}...'`);
}

export function firstWord(line: string): string {
  const space = line.indexOf(' ');
  return space < 0 ? line : line.slice(0, space);
}

export function matches({ verb, mode }: Action, line: string, word: string): boolean {
  if (mode === AA_VERB) return verb === word;
  return mode < 0 ? word.length >= -mode && verb.startsWith(word) : line.startsWith(verb);
}

/** What the function of a matching action gets; undefined for nothing. */
export function argumentOf({ verb, mode }: Action, line: string, word: string): string | undefined {
  if (mode === AA_NOSPACE || mode === AA_IMM_ARGS)
    return line.length > verb.length ? line.slice(verb.length) : undefined;
  return line.length > word.length ? line.slice(word.length + 1) : undefined;
}

export function withoutTrailingSpaces(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === 32) end--;
  return end === line.length ? line : line.slice(0, end);
}

function isNear(object: LpcObject, living: LpcObject): boolean {
  const place = object.environment;
  return (
    object === living ||
    place === living ||
    (place !== undefined && place === living.environment) ||
    object === living.environment
  );
}

export interface CommandsNeeds {
  readonly config: Pick<WorldConfig, 'isCompat'>;
  readonly hooks: Pick<Hooks, 'call' | 'get' | 'text'>;
  readonly wizlist: Pick<Wizlist, 'of'>;
  readonly master: Pick<Master, 'allows'>;
  readonly messages: Pick<Messages, 'tell'>;
}

export class Commands {
  /** Outside of any command this is an entry without a text, which `notify_fail()` can still set. */
  current = new Command(undefined, undefined, undefined);
  /** How many lines users have typed as commands. */
  count = 0;
  private readonly modifiers = new WeakMap<LpcObject, LpcObject>();

  constructor(private readonly needs: CommandsNeeds) {}

  /** The object whose H_MODIFY_COMMAND_FNAME function sees a user's commands first. */
  setModifier(user: LpcObject, modifier: LpcObject | undefined): void {
    if (modifier) this.modifiers.set(user, modifier);
    else this.modifiers.delete(user);
  }

  modifierOf(user: LpcObject): LpcObject | undefined {
    const modifier = this.modifiers.get(user);
    return modifier?.destructed ? undefined : modifier;
  }

  addAction(handler: string | Closure, verb: string, mode: number): void {
    const { self, player } = vm;
    if (!(self instanceof LpcObject) || self.destructed || !player || player.destructed) return;
    const object = victimOf(self);
    if (object !== self && typeof handler === 'string' && !self.program.root.method(handler)) {
      if (!this.needs.master.allows('shadow_add_action', object, handler)) return;
    }
    if (!isNear(object, player))
      raise(`add_action from object '${object.name}' that was not present to '${player.name}'.`);
    if (typeof handler === 'string') {
      if (handler.startsWith(':')) raise(`Illegal function name: ${handler}`);
      if (handler === 'exit' && this.needs.config.isCompat)
        raise('Illegal to define a command to the exit() function.');
    }
    if (mode > AA_IMM_ARGS) raise(`Bad arg 3 to add_action(): value ${mode} too big.`);
    if (-mode >= verb.length && mode < 0)
      raise(`Bad arg 3 to add_action(): value ${mode} larger than verb '${verb}'.`);
    object.mark(GIVES_ACTIONS);
    const shadow = object === self ? undefined : self;
    player.actions = { verb, mode, handler, object, shadow, next: player.actions, isRemoved: false };
  }

  /** Runs a command with all hooks. True if something took it. */
  execute(line: string, origin: LpcObject): boolean {
    const { hooks } = this.needs;
    if (!vm.frame.self) this.count++;
    return this.within(line, origin, origin, (command) =>
      hooks.get(H.H_COMMAND) === 0
        ? this.parse(command, line, origin)
        : isTrue(hooks.call(H.H_COMMAND, origin, [line, origin]) ?? 0),
    );
  }

  /** What `execute_command()` does: only the search, without hooks or a failure message. */
  executeBare(line: string, origin: LpcObject, player: LpcObject): boolean {
    const outer = this.current;
    return this.within(line, origin, player, (command) => {
      const isTaken = this.search(command, withoutTrailingSpaces(line), origin);
      // The caller is to show the failure message.
      if (command.failure !== 0)
        [outer.failure, outer.failureSource] = [command.failure, command.failureSource];
      return isTaken;
    });
  }

  isModified(origin: LpcObject): boolean {
    return this.needs.hooks.get(H.H_MODIFY_COMMAND) !== 0 || this.modifierOf(origin) !== undefined;
  }

  /** What the modifier or H_MODIFY_COMMAND makes of a line; 1 if that has dealt with it. */
  modified(line: string, origin: LpcObject): string | 1 {
    const answer = read(this.modify(line, origin) ?? 0);
    if (origin.destructed || (isInt(answer) && answer !== 0)) return 1;
    return typeof answer === 'string' ? withoutTrailingSpaces(sliceChars(answer, 0, LONGEST_COMMAND)) : line;
  }

  saveState(): { count: number } {
    return { count: this.count };
  }

  restoreState({ count }: { count: number }): void {
    this.count = count;
  }

  private within(
    line: string,
    origin: LpcObject,
    player: LpcObject,
    action: (command: Command) => boolean,
  ): boolean {
    const { player: outerPlayer } = vm;
    const outer = this.current;
    const command = (this.current = new Command(line, origin, outer));
    command.player = vm.player = player;
    try {
      return action(command);
    } finally {
      this.current = outer;
      vm.player = outerPlayer;
    }
  }

  private parse(command: Command, typed: string, origin: LpcObject): boolean {
    command.text = withoutTrailingSpaces(typed);
    if (command.text === '') return false;
    const line = this.modified(command.text, origin);
    if (line === 1) return true;
    if (this.search(command, line, origin)) return true;
    this.fail(command, line, origin);
    return false;
  }

  private modify(line: string, origin: LpcObject): Value | undefined {
    const { hooks } = this.needs;
    const modifier = origin.onceInteractive ? this.modifierOf(origin) : undefined;
    if (modifier) return hooks.call(H.H_MODIFY_COMMAND_FNAME, modifier, [line]);
    let setting = hooks.get(H.H_MODIFY_COMMAND);
    if (typeof setting === 'string') return apply(origin, setting, [line], 'driver');
    if (setting instanceof Mapping) setting = setting.width > 0 ? setting.get(line) : 0;
    return setting instanceof Closure ? callBound(setting, origin, [line, origin]) : setting;
  }

  private search(command: Command, line: string, origin: LpcObject): boolean {
    const word = firstWord(line);
    const { player } = vm;
    command.text = line;
    command.verb = word;
    command.player = player;
    for (let action = origin.actions; action; action = action.next) {
      if (!matches(action, line, word) || action.isRemoved || action.object.destructed) continue;
      command.actionVerb = action.verb;
      command.verb = action.mode === AA_IMM_ARGS ? action.verb : word;
      const result = this.run(action, argumentOf(action, line, word));
      vm.player = player;
      if (origin.destructed) return true;
      if (!isTrue(result ?? 0)) continue;
      if (origin.onceInteractive) this.needs.wizlist.of(action.object.uid).commands++;
      return true;
    }
    command.verb = word;
    return false;
  }

  /** A typed command reaches static functions, since the action's object then counts as the caller. */
  private run({ handler, object, shadow }: Action, argument: string | undefined): Value | undefined {
    const args = argument === undefined ? [] : [argument];
    const receiver = shadow ?? object;
    const { frame } = vm;
    if (!frame.self) vm.enter(receiver);
    const result = typeof handler === 'string' ? apply(receiver, handler, args) : handler.call(args);
    vm.frame = frame;
    return result;
  }

  private fail({ failure, failureSource }: Command, line: string, origin: LpcObject): void {
    const { hooks, messages } = this.needs;
    const { player } = vm;
    if (!player || player.destructed) return;
    let message: Value | undefined = read(failure);
    if (message instanceof Closure) message = read(message.call([origin]));
    else if (message === 0) {
      if (hooks.get(H.H_NOTIFY_FAIL) === 0) raise('Missing H_NOTIFY_FAIL hook, and no notify_fail() given.');
      message = hooks.text(H.H_NOTIFY_FAIL, player, [line, origin]);
    }
    if (typeof message !== 'string' || player.destructed) return;
    if (hooks.get(H.H_SEND_NOTIFY_FAIL) === 0) messages.tell(player, message);
    else hooks.call(H.H_SEND_NOTIFY_FAIL, player, [message, failureSource?.current() ?? 0, origin.current()]);
  }
}
