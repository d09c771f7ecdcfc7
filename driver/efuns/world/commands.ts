/** Actions and commands. */
import { AA_IMM_ARGS, AA_SHORT, QA_VERB } from '../../constants/commands.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject } from '../../runtime/object.ts';
import type { Action } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { LpcError, raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import {
  argumentOf,
  checkedLength,
  firstWord,
  matches,
  withoutTrailingSpaces,
} from '../../world/commands/commands.ts';
import type { Command } from '../../world/commands/commands.ts';
import { removeActions } from '../../world/objects/inventory.ts';
import { victimOf } from '../../world/objects/shadows.ts';
import type { World } from '../../world/world.ts';
import {
  badArgument,
  checkHandler,
  limitedArray,
  livePlayer,
  objectArgument,
  regularSelf,
} from './arguments.ts';

/** Added to the ticks that `command()` gives, so that a success is never 0. */
const SUCCESS = 1000;

function actionsOf(living: LpcObject): Action[] {
  const actions: Action[] = [];
  for (let action = living.actions; action; action = action.next) {
    if (!action.object.destructed) actions.push(action);
  }
  return actions;
}

/** In the order of the `QA_*` bits. */
function fieldsOf({ verb, mode, object, handler }: Action): Value[] {
  return [verb, mode < 0 ? AA_SHORT : mode, Math.max(0, -mode), object, handler];
}

function queryActions(living: LpcObject, what: number | string | LpcObject): Value[] | undefined {
  const actions = actionsOf(living);
  if (typeof what === 'string') {
    const action = actions.find(({ verb }) => verb === what);
    return action && fieldsOf(action).slice(1);
  }
  if (typeof what === 'number') {
    return limitedArray(actions.flatMap((action) => fieldsOf(action).filter((_, bit) => what & (1 << bit))));
  }
  return limitedArray(
    actions.flatMap(({ object, verb, handler }) => (object === what ? [verb, handler] : [])),
  );
}

function matchCommand(typed: string, living: LpcObject): Value[] {
  const line = withoutTrailingSpaces(typed);
  const word = firstWord(line);
  const found: Value[] = [];
  for (let action = living.actions; action; action = action.next) {
    if (!matches(action, line, word) || action.object.destructed) continue;
    const verb = action.mode === AA_IMM_ARGS ? action.verb : word;
    found.push([verb, argumentOf(action, line, word) ?? 0, action.shadow ?? action.object, action.handler]);
  }
  return limitedArray(found);
}

export function commandEfuns(world: World): EfunDeclaration[] {
  const { commands, master } = world;

  /** Outermost first. */
  function running(): Command[] {
    const stack: Command[] = [];
    for (let command = commands.current; command.outer; command = command.outer) stack.unshift(command);
    return stack;
  }

  return [
    {
      signature: 'void add_action(string|closure handler, string verb, number mode = 0)',
      doc: 'Lets this_player() use a verb while near this object. The handler gets the rest of the line and returns true if it took the command. `mode` is an AA_* flag, or minus the number of letters that must be typed.',
      needsRegularObject: true,
      run: (handler: string | Closure, verb: string, mode: number) => {
        if (regularSelf('add_action').destructed || !livePlayer()) return;
        checkHandler('add_action', 1, handler);
        commands.addAction(handler, verb, mode);
      },
    },
    {
      signature: 'int remove_action(int|string verb, object living?)',
      doc: 'Removes the newest action for `verb` that this object gave to a living, by default this_player(). A true number removes all of them. Gives how many went.',
      needsRegularObject: true,
      run: (verb: Value, given?: LpcObject) => {
        const living = given ?? livePlayer() ?? badArgument('remove_action', 2, 0, 'object');
        const self = regularSelf('remove_action');
        const isOwn = ({ object, shadow }: Action): boolean =>
          self.shadowing ? shadow === self : object === self && !shadow;
        if (typeof verb !== 'string') return verb === 0 ? 0 : removeActions(living, isOwn);
        return removeActions(living, (action) => action.verb === verb && isOwn(action), 1);
      },
    },
    {
      signature: 'int command(string line, object living?)',
      doc: 'Runs a line as a command of a living, by default this object. Gives 0 if nothing took it, and otherwise a number that grows with the ticks it used.',
      run: (line: string, given?: LpcObject) => {
        const living = given ?? vm.self;
        if (!(living instanceof LpcObject)) throw new LpcError('command for lightweight object.');
        if (living.destructed || vm.self.destructed) return 0;
        checkedLength(line);
        const before = meter.ticksUsed;
        return commands.execute(line, victimOf(living)) && SUCCESS + Math.max(0, meter.ticksUsed - before);
      },
    },
    {
      signature: 'int execute_command(string line, object origin, object player)',
      doc: 'Tries the actions of `origin` on a line, with `player` as this_player() and without any hook or failure message. Gives true if one took it.',
      privilege: 'execute_command',
      run: (line: string, origin: LpcObject, player: LpcObject) => {
        checkedLength(line);
        if (!origin.commandsEnabled) raise(`origin '${origin.name}' not a living.`);
        if (!player.commandsEnabled) raise(`player '${player.name}' not a living.`);
        return master.allows('execute_command', origin, line) && commands.executeBare(line, origin, player);
      },
    },
    {
      signature: 'int|string modified_command(string line, object living)',
      isAddition: true,
      doc: "Gives a line as the living's IC_MODIFY_COMMAND or H_MODIFY_COMMAND leaves it, or 1 if that has dealt with it. It is for a mudlib with H_COMMAND, where the driver does not call them.",
      privilege: 'execute_command',
      run: (typed: string, living: LpcObject) => {
        const line = withoutTrailingSpaces(typed);
        if (line === '' || !commands.isModified(living)) return line;
        return master.allows('execute_command', living, line) ? commands.modified(line, living) : line;
      },
    },
    {
      signature: 'mixed *match_command(string line, object living)',
      doc: "Lists the living's actions that fit a line, without running them. Each entry has the verb, argument, object and handler (CMDM_*).",
      run: matchCommand,
    },
    {
      signature: `mixed *query_actions(object|string living, number|object|string what = ${QA_VERB})`,
      doc: "Describes a living's actions: with QA_* bits those fields of each in one flat array, with a verb the other fields of its action, and with an object the verbs and handlers that it gave.",
      run: (living: LpcObject | string, what: number | string | LpcObject) =>
        queryActions(objectArgument(world, 'query_actions', living), what),
    },
    {
      signature: 'int notify_fail(string|closure message)',
      doc: 'Sets what the player reads if no action takes the running command. A closure is asked for it only then. Gives 0.',
      needsRegularObject: true,
      run: (message: string | Closure) => {
        const self = regularSelf('notify_fail');
        if (!livePlayer()) return;
        commands.current.failure = message;
        commands.current.failureSource = self;
      },
    },
    {
      signature: 'mixed query_notify_fail(int wants_object = 0)',
      doc: 'Gives what notify_fail() has set for the running command, or else the object that set it.',
      run: (wantsObject: Value) =>
        read(wantsObject ? (commands.current.failureSource ?? 0) : commands.current.failure),
    },
    {
      signature: 'string query_verb(int as_added = 0)',
      doc: 'Gives the verb of the running command as it was typed, or else as add_action() got it.',
      run: (asAdded: Value) => (asAdded ? commands.current.actionVerb : commands.current.verb),
    },
    {
      signature: 'string query_command()',
      doc: 'Gives the whole line of the running command, as the parser sees it.',
      run: () => commands.current.text,
    },
    {
      signature: 'mixed *command_stack()',
      doc: 'Describes the running commands, outermost first, each by the CMD_* fields.',
      run: () =>
        running().map(({ verb, text, origin, player, failure, failureSource }) =>
          [verb, text, origin, player, failure, failureSource].map((field) => read(field ?? 0)),
        ),
    },
    {
      signature: 'int command_stack_depth()',
      doc: 'Gives the number of commands that are running within one another.',
      run: () => running().length,
    },
    {
      signature: 'int living(object|null ob)',
      doc: 'Tells whether commands are enabled for an object.',
      run: (object: LpcObject | 0) => object !== 0 && object.commandsEnabled,
    },
    {
      signature: 'object this_player()',
      doc: 'Gives the living on whose behalf the code runs.',
      run: livePlayer,
    },
    {
      signature: 'object this_interactive()',
      doc: 'Gives the user whose input began this evaluation, whatever this_player() has become.',
      run: () => vm.interactive?.current(),
    },
    {
      signature: 'void set_this_player(object|null player)',
      doc: 'Changes this_player(). The efun is not privileged, so a mudlib should hide it behind a nomask simul_efun.',
      run: (player: LpcObject | 0) => void (vm.player = player || undefined),
    },
  ];
}
