import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWorld } from '../../driver/cli/world-settings.ts';
import { defaultNetConfig } from '../../driver/net/config.ts';
import { quietWorld, startGame } from '../mudlib/game.ts';
import { Client, eventually } from '../support/client.ts';
import { startWorld } from '../support/world.ts';

function change(folder: string, file: string, from: string | RegExp, to: string) {
  const text = readFileSync(join(folder, file), 'utf8');
  expect(text).toMatch(from);
  writeFileSync(join(folder, file), text.replace(from, to));
}

async function startService(folder = quietWorld()) {
  change(folder, 'mudlark.toml', '# binary_port = 4250', 'binary_port = 0');
  const game = await startGame(folder);
  const { port } = game.world.users.network.openPorts.find(({ kind }) => kind === 'binary')!;
  const time = () => Buffer.from(new BigInt64Array([BigInt(game.world.time)]).buffer).toString('latin1');
  return { ...game, dial: () => Client.connect(port), pong: (token: string) => `\x02\0${token}${time()}` };
}

const refusal = (reason: string) => `\xff\0${String.fromCharCode(reason.length + 5)}\0${reason}\0`;

test('there is no binary port until it is configured', () => {
  expect(readWorld(quietWorld()).config.net.binaryPorts).toEqual([]);
});

test("it listens on 127.0.0.1, whatever the game's address", async () => {
  const net = { ...defaultNetConfig(), binaryPorts: [{ port: 0 }] };
  const { world } = startWorld({}, { hostAddress: '127.0.0.2', ports: [], net });
  await world.users.listen();
  expect(world.users.network.openPorts).toMatchObject([{ kind: 'binary', address: '127.0.0.1' }]);
});

test('packets are answered however they are split and joined, with every byte intact', async () => {
  const game = await startService();
  await game.logIn('ada');
  const client = await game.dial();
  const tokens = ['\xff\xff\r\n', '\r\0\xff\xfb', '!\b\x7f\0'];
  const requests = `${tokens.map((token) => `\x01\0${token}`).join('')}\x03\0\x05\0\x08\0Ada\0\x05\0\x07\0Bo\0`;
  const answers = () =>
    `${tokens.map(game.pong).join('')}\x04\0\x1e\0\x01\0${'ada'.padEnd(24, '\0')}\x06\0\x07\0\x01\x01\0\x06\0\x05\0\0`;
  for (const size of [1, 3, 7, requests.length]) {
    for (let at = 0; at < requests.length; at += size) {
      const before = game.world.users.stats.bytesIn;
      client.send(requests.slice(at, at + size));
      await eventually(() => expect(game.world.users.stats.bytesIn).toBeGreaterThan(before));
    }
    await client.expect(answers());
  }
  await client.send('\x01\0many'.repeat(3000)).expect(game.pong('many').repeat(3000));
  expect([client.received, game.complaints()]).toEqual(['', '']);
});

test('a bad packet gets its reason, and ends that connection alone', async () => {
  const game = await startService();
  const bystander = await game.dial();
  for (const [request, reason] of [
    ['look\r\n', 'There is no request of type 6f6c.'],
    ['\x05\0\0\0', 'No request has 0 bytes.'],
    ['\x05\0\xff\xff', 'No request has 65535 bytes.'],
    ['\x05\0\x06\0Bo', "packet_decode(): field 'name': the text has no closing zero"],
    ['\x05\0\x07\0B\0o', "packet_decode(): 1 byte too many after field 'name'"],
  ])
    expect(await (await game.dial()).send(request).closed()).toBe(refusal(reason));
  await bystander.send('\x01\0fine').expect(game.pong('fine'));
  bystander.socket.end('\x01\0');
  await eventually(() => expect(game.world.users.count).toBe(0));
  expect(game.complaints()).toBe('');
});

test('no text reaches a client, a wizard cannot speak for it, and an idle one is dropped', async () => {
  const game = await startService();
  const wizard = await game.logInWizard(await game.logInAdmin(), 'wren');
  const client = await game.dial();
  await client.send('\x01\0ping').expect(game.pong('ping'));
  await wizard.play(
    ['eval map(users(), #\'tell_object, "Hello")', 'Hello'],
    'eval users()->receive_binary(b"xx")',
  );
  game.wait(50);
  await client.send('\x01\0more\x01').expect(game.pong('more'));
  game.wait(50);
  expect(game.world.users.count).toBe(3);
  game.wait(12);
  expect(await client.closed()).toBe(refusal('That took too long.'));
});

test('an object that the master does not allow never hears the client', async () => {
  const folder = quietWorld();
  change(folder, 'mudlib/secure/master.c', 'clone_object(PACKETS)', 'clone_object("/domains/estuary/open")');
  writeFileSync(
    join(folder, 'mudlib/domains/estuary/open.c'),
    'void logon() { binary_message(b"in"); } void receive_binary(bytes data) { binary_message(data); }',
  );
  const game = await startService(folder);
  expect(await (await game.dial()).send('x').closed()).toBe('');
  expect(game.complaints()).toMatch(/does not let domains\/estuary\/open#\d+ serve a binary port/);
});

test('a client that reads nothing is dropped, not sent a stream with gaps', async () => {
  const folder = quietWorld();
  change(folder, 'mudlib/daemons/packets.c', 'pending += data;', 'binary_message(b"x" * 4000000); return;');
  const game = await startService(folder);
  const client = await game.dial();
  client.socket.pause();
  await eventually(() => expect(game.world.users.count).toBe(1));
  await eventually(() => (client.send('x'), expect(game.world.users.count).toBe(0)));
});
