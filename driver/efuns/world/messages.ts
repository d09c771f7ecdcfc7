/** Text and other messages to one living, or to all in a room. */
import { apply } from '../../runtime/calls.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject, LwObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { formatFloat } from '../../values/float.ts';
import { kindOf } from '../../values/type-of.ts';
import { Float, isInt, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { victimOf } from '../../world/objects/shadows.ts';
import type { World } from '../../world/world.ts';
import { livePlayer, objectArgument, regularSelf } from './arguments.ts';

const MESSAGE = 'string|mixed*|object|lwobject|mapping|struct mixed';

function describe({ objects }: World, value: Value): string {
  if (isInt(value)) return String(value);
  if (value instanceof Float) return formatFloat(value.value);
  if (value instanceof LpcObject) return `OBJ(${value.name})`;
  if (value instanceof LwObject) return `LWOBJ(${objects.shown(value.program.name)})`;
  const kind = kindOf(value);
  return `<${kind === 'quoted-array' ? 'QUOTED ARRAY' : kind.toUpperCase()}>`;
}

export function messageEfuns(world: World): EfunDeclaration[] {
  const { messages } = world;

  function listens(object: LpcObject): boolean {
    return object.commandsEnabled || messages.isUser(object);
  }

  /** The audience is fixed before the first of them hears anything. */
  function addListeners(audience: LpcObject[], holder: LpcObject): LpcObject[] {
    for (let item = holder.firstItem; item; item = item.nextItem) if (listens(item)) audience.push(item);
    return audience;
  }

  function audienceIn(room: LpcObject): LpcObject[] {
    return addListeners(listens(room) ? [room] : [], room);
  }

  function broadcast(audience: LpcObject[], message: Value, excluded: readonly Value[], origin: Value): void {
    const skipped = excluded.length > 8 ? new Set(excluded) : undefined;
    for (const listener of audience) {
      if (skipped ? skipped.has(listener) : excluded.includes(listener)) continue;
      if (typeof message === 'string') messages.tell(listener, message);
      else apply(listener, 'catch_msg', [message, origin]);
    }
  }

  function say(message: Value, exclude?: LpcObject | Value[]): void {
    const self = regularSelf('say');
    const speaker = victimOf(self);
    const origin = speaker.commandsEnabled ? speaker : (livePlayer() ?? speaker);
    const place = origin.environment;
    const audience = addListeners(place ? audienceIn(place) : [], origin);
    const excluded = Array.isArray(exclude) ? readAll(exclude) : exclude ? [origin, exclude] : [origin];
    const { player } = vm;
    if (origin.commandsEnabled) vm.player = origin;
    broadcast(audience, message, excluded, origin);
    vm.player = player;
  }

  function write(value: Value): void {
    const { self, player } = vm;
    // A user's shadow can write to that user even when no command is running.
    const target = livePlayer() ?? (self instanceof LpcObject && self.shadowing ? self : undefined);
    const listener = target && victimOf(target);
    if (typeof value !== 'string' && !(listener && messages.isUser(listener)))
      return world.log.stdout(describe(world, value));
    vm.player = listener;
    messages.write(typeof value === 'string' ? value : describe(world, value));
    vm.player = player;
  }

  return [
    {
      signature: 'void write(mixed text)',
      doc: 'Sends text to this_player(): to the connection of a user, or to the catch_tell() of another living. With no such player it goes to stdout. Other values are shown by a short description.',
      run: write,
    },
    {
      signature: `void tell_object(object|string ob, ${MESSAGE} message)`,
      doc: 'Sends text to a user, or to the catch_tell() of any other object. A message that is no string goes to catch_msg().',
      run: (given: LpcObject | string, message: Value) => {
        const object = objectArgument(world, 'tell_object', given);
        if (typeof message === 'string') messages.tell(object, message);
        else apply(object, 'catch_msg', [message]);
      },
    },
    {
      signature: `void tell_room(object|string room, ${MESSAGE} message, object* excluded?)`,
      doc: 'Sends a message to all livings and users in a room but the excluded ones. One that is no string goes to catch_msg(), with the sender.',
      run: (given: LpcObject | string, message: Value, excluded: Value[] = []) => {
        const room = objectArgument(world, 'tell_room', given);
        const { self } = vm;
        const origin = self instanceof LpcObject && self.commandsEnabled ? self : (livePlayer() ?? self);
        broadcast(audienceIn(room), message, readAll(excluded), origin);
      },
    },
    {
      signature: `void say(${MESSAGE} message, object|object* excluded?)`,
      doc: 'Sends a message to the livings around and inside the speaker: this object if it is living, else this_player(), else this object. The speaker does not get it, unless `excluded` is an array without it.',
      needsRegularObject: true,
      run: say,
    },
  ];
}
