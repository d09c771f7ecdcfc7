/** Commands that look at objects and their timers. They run no LPC. */
import { describeClosure } from '../../efuns/describe-closure.ts';
import { HEART_BEAT } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import type { Reloader } from '../../world/loading/reloader.ts';
import { Census } from '../../world/monitoring/census.ts';
import type { CallOuts } from '../../world/time/call-outs.ts';
import type { HeartBeats } from '../../world/time/heart-beats.ts';
import type { Users } from '../../world/users/users.ts';
import { refuse } from '../console/command.ts';
import type { Answer, Command } from '../console/command.ts';
import { columns, fields } from '../display/text.ts';
import { listing } from './listing.ts';
import { completeObject, findObject, pathOf } from './look-up.ts';
import type { Directory } from './look-up.ts';
import { showValue, valueToJson } from './lpc-values.ts';

interface Needs extends Directory {
  readonly users: Pick<Users, 'all' | 'isInteractive'>;
  readonly reloader: Pick<Reloader, 'outdated'>;
  readonly scheduler: {
    readonly callOuts: Pick<CallOuts, 'all'>;
    readonly heartBeats: Pick<HeartBeats, 'all'>;
  };
  readonly time: number;
}

const BRIEF_VALUE = 70;
const INSPECT_USAGE = 'inspect OBJECT [VARIABLE]';

export const objects = (world: Needs): Command => ({
  usage: 'objects [PATTERN] [COUNT]',
  help: 'Lists the objects, newest first. Ticks are those of the evaluations that began in an object.',
  run: (argument) =>
    listing(argument, world.objects.all(), pathOf, (object) => ({
      object: pathOf(object),
      environment: pathOf(object.environment),
      uid: object.uid ?? null,
      ticks: object.ticks,
      age_seconds: world.time - object.loadTime,
    })),
  complete: (word) => completeObject(world, word),
});

export const programs = (world: Needs): Command => ({
  usage: 'programs [PATTERN] [COUNT]',
  help: 'Counts the objects of each program, and the size of their variables. It walks all values.',
  run(argument) {
    const groups = new Map<string, LpcObject[]>();
    for (const object of world.objects.all()) {
      const name = `/${object.program.name}`;
      if (!groups.get(name)?.push(object)) groups.set(name, [object]);
    }
    const outdated = new Set(world.reloader.outdated());
    return listing(
      argument,
      [...groups].sort(([, left], [, right]) => right.length - left.length),
      ([name]) => name,
      ([name, members]) => ({
        program: name,
        objects: members.length,
        data_bytes: Census.of(members).sharedSize,
        changed_on_disk: outdated.has(name.slice(1)),
      }),
    );
  },
  complete: (word) => completeObject(world, word),
});

function describeObject(world: Needs, object: LpcObject): Answer {
  const { program, variables } = object;
  const facts = {
    object: pathOf(object),
    program: `/${program.name}`,
    inherits: program.inherits.map((inherit) => `/${inherit.program.name}`),
    uid: object.uid ?? null,
    euid: object.euid ?? null,
    environment: pathOf(object.environment),
    inventory: object.inventory().map(pathOf),
    shadowed_by: pathOf(object.shadowedBy),
    shadowing: pathOf(object.shadowing),
    living: object.commandsEnabled,
    interactive: world.users.isInteractive(object),
    heart_beat: object.is(HEART_BEAT),
    age_seconds: world.time - object.loadTime,
    next_reset_seconds: object.nextReset ? Math.max(0, object.nextReset - world.time) : null,
    ticks: object.ticks,
    data_bytes: Census.of([object]).sharedSize,
  };
  const rows = program.variables.map(({ name }, slot) => [
    `  ${name}`,
    showValue(variables[slot], BRIEF_VALUE, Infinity),
  ]);
  return {
    get value() {
      const slots = program.variables.map(({ name, block }, slot) => ({
        name,
        program: `/${program.blocks[block].program.name}`,
        value: valueToJson(variables[slot]),
      }));
      return { ...facts, variables: slots };
    },
    text: `${fields(facts)}\n\n${rows.length ? `Variables:\n${columns(rows)}` : 'No variables.'}`,
  };
}

export const inspect = (world: Needs): Command => ({
  usage: INSPECT_USAGE,
  help: "Shows an object and its variables, or one of them in full. OBJECT is a path or a user's name.",
  run(argument) {
    const [given, name, extra] = argument.split(/\s+/);
    if (extra) refuse(`Usage: ${INSPECT_USAGE}`);
    const object = findObject(world, given);
    if (!name) return describeObject(world, object);
    const slot = object.program.variables.findLastIndex((variable) => variable.name === name);
    if (slot < 0) refuse(`${pathOf(object)} has no variable '${name}'.`);
    return {
      get value() {
        return valueToJson(object.variables[slot]);
      },
      text: showValue(object.variables[slot]),
    };
  },
  complete: (word) => completeObject(world, word),
});

export const callOuts = (world: Needs): Command => ({
  usage: 'call_outs [PATTERN] [COUNT]',
  help: 'Lists the pending call_outs, the next one first.',
  run: (argument) =>
    listing(
      argument,
      world.scheduler.callOuts.all(),
      ({ object }) => `/${object.name}`,
      ({ object, handler, due, args }) => ({
        due_in_seconds: Math.max(0, due - world.time),
        object: pathOf(object),
        function: typeof handler === 'string' ? handler : describeClosure(handler),
        arguments: args.map((argument_) => showValue(argument_, BRIEF_VALUE / 2, Infinity)),
      }),
    ),
  complete: (word) => completeObject(world, word),
});

export const heartBeats = (world: Needs): Command => ({
  usage: 'heart_beats [PATTERN] [COUNT]',
  help: 'Lists the objects that have a heart beat, by their ticks.',
  run: (argument) =>
    listing(
      argument,
      world.scheduler.heartBeats.all().sort((left, right) => right.ticks - left.ticks),
      pathOf,
      (object) => ({ object: pathOf(object), environment: pathOf(object.environment), ticks: object.ticks }),
    ),
  complete: (word) => completeObject(world, word),
});
