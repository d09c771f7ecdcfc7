/** Games with intermud on, and what stands between or in place of them. All of it is on loopback. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { Player } from '../mudlib/game.ts';
import { quietWorld, startGame } from '../mudlib/game.ts';
import { eventually } from '../support/client.ts';

export function worldNamed(name: string) {
  const folder = quietWorld();
  const file = join(folder, 'mudlark.toml');
  const settings = `[intermud]\nport = 0\nname = "${name}"\nemail = "admin@example.org"`;
  writeFileSync(file, readFileSync(file, 'utf8').replace('[intermud]', settings));
  return folder;
}

export async function startMud(name: string, folder = worldNamed(name)) {
  const game = await startGame(folder);
  return { ...game, port: game.world.users.udpPort };
}

/** Gathers what a player is told until it matches. */
export async function hears(player: Player, expected: string | RegExp) {
  let news = '';
  await eventually(async () => expect((news += await player.heard())).toMatch(expected));
  return news;
}

/** Types a line whose answer comes from another game. */
export async function asks(player: Player, line: string, expected: string | RegExp) {
  let news = await player.type(line);
  await eventually(async () => expect((news += await player.heard()), line).toMatch(expected));
  return news;
}

async function openSocket(address = '127.0.0.1') {
  const socket = createSocket('udp4').bind(0, address);
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  return socket;
}

/** Passes datagrams between two games, but for those that `drops` picks. */
export async function openRelay(one: number, other: number) {
  const socket = await openSocket();
  const relay = { port: socket.address().port, seen: [] as string[], drops: (_text: string) => false };
  socket.on('message', (data, sender) => {
    relay.seen.push(String(data));
    if (!relay.drops(String(data))) socket.send(data, sender.port === one ? other : one, '127.0.0.1');
  });
  return relay;
}

/** Another game, written out packet by packet. */
export async function openPeer(gamePort: number, name = 'Far', address?: string) {
  const socket = await openSocket(address);
  const received: string[] = [];
  socket.on('message', (data) => received.push(String(data)));
  let lastId = 1000;
  const sendRaw = (data: string | Buffer) =>
    new Promise((resolve) => socket.send(data, gamePort, '127.0.0.1', resolve));
  const send = (fields: string) => sendRaw(`NAME:${name}|UDP:${socket.address().port}|${fields}`);

  async function take(pattern: RegExp) {
    await eventually(() => expect(received).toContainEqual(expect.stringMatching(pattern)));
    const index = received.findIndex((text) => pattern.test(text));
    return received.splice(index, 1)[0];
  }

  async function request(fields: string) {
    const id = ++lastId;
    await send(`ID:${id}|${fields}`);
    return take(new RegExp(`ID:${id}\\|`));
  }

  /** Once a ping is answered, all that was sent before it has been dealt with. */
  const settle = () => request('REQ:ping');
  return { port: socket.address().port, received, sendRaw, send, take, request, settle };
}

/** A game with its admin Maud, and a listed peer called Far. */
export async function startWithPeer() {
  const game = await startMud('Home');
  const admin = await game.logInAdmin();
  const peer = await openPeer(game.port);
  await admin.play([`hosts add Far 127.0.0.1 ${peer.port}`, 'is listed']);
  return { game, admin, peer };
}
