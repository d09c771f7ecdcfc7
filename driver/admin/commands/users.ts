/** Commands about the people who are connected. */
import type { Log } from '../../world/monitoring/log.ts';
import type { User } from '../../world/users/user.ts';
import type { Users } from '../../world/users/users.ts';
import { refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { printable } from '../display/text.ts';
import { listing } from './listing.ts';
import { findObject, pathOf, userNameOf } from './look-up.ts';
import type { Directory } from './look-up.ts';

interface Needs extends Directory {
  readonly users: Pick<Users, 'all' | 'userOf' | 'holderOf' | 'disconnect'>;
  readonly log: Pick<Log, 'notice'>;
  readonly time: number;
  evaluate(action: () => void): void;
}

function connected({ users }: Needs): User[] {
  return users.all().flatMap((object) => users.userOf(object) ?? []);
}

function wayOf({ connection: { peer, tls, compressor } }: User): string {
  const kind = peer.kind === 'accepted' ? 'telnet' : peer.kind;
  return `${kind}${tls ? '+tls' : ''}${compressor ? '+mccp' : ''}`;
}

export const users = (world: Needs): Command => ({
  usage: 'users [PATTERN] [COUNT]',
  help: 'Lists the connections. A user\'s name is the value of the object\'s variable "name".',
  run: (argument) =>
    listing(
      argument,
      connected(world),
      ({ object, connection }) => `/${object.name} ${userNameOf(object) ?? ''} ${connection.peer.address}`,
      (user) => ({
        name: userNameOf(user.object),
        object: pathOf(user.object),
        address: user.connection.peer.address,
        via: wayOf(user),
        idle_seconds: Math.max(0, world.time - user.lastInput),
        environment: pathOf(user.object.environment),
      }),
    ),
});

export const broadcast = (world: Needs): Command => ({
  usage: 'broadcast TEXT',
  help: "Sends a line to every user. It goes straight to the connections, past the mudlib's catch_tell().",
  run(text) {
    // The mudlib's own connections to other servers speak other protocols.
    const audience = connected(world).filter(
      ({ connection }) => connection.peer.kind !== 'outgoing' && !connection.isBinary,
    );
    for (const user of audience) world.evaluate(() => user.write(`${printable(text)}\n`));
    return {
      value: audience.length,
      text: `Told ${audience.length} user${audience.length === 1 ? '' : 's'}.`,
    };
  },
});

export const kick = (world: Needs): Command => ({
  usage: 'kick USER',
  help: "Closes a user's connection. USER is a name or an object. The master hears of it as of a lost link.",
  run(given) {
    const object = findObject(world, given);
    const path = pathOf(object);
    world.users.disconnect(world.users.holderOf(object) ?? refuse(`${path} has no connection.`));
    world.log.notice(`Console: kicked ${path}.`);
    return { value: path, text: `Disconnected ${path}.` };
  },
  complete: () =>
    world.users.all().flatMap((object) => [pathOf(object), userNameOf(object) ?? pathOf(object)]),
});
