import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connect as connectTls } from 'node:tls';
import { inflateSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../support/certificate.ts';
import { Client, eventually, inflate, START_MCCP } from '../support/client.ts';
import { makePlace, startSupervised } from './support.ts';

const [WILL_ECHO, WONT_ECHO] = ['\xff\xfb\x01', '\xff\xfc\x01'];
const CRASHED = 'The game has crashed. It is starting again: please stay connected.\r\n';

function startWithAllPorts(...options) {
  const place = makePlace();
  const { key, cert } = makeCertificate('localhost');
  writeFileSync(join(place.mudlib, 'key.pem'), key);
  writeFileSync(join(place.mudlib, 'cert.pem'), cert);
  return startSupervised(['--tls-port', '0', '--web-port', '0', ...options], place);
}

async function compressed(game) {
  const client = await game.telnet();
  await client.send('protocols\r\n').until('> ');
  await client.send('\xff\xfb\x1f\xff\xfa\x1f\x00\x50\x00\x18\xff\xf0\xff\xfd\x56').until(START_MCCP);
  const sees = (text) => eventually(() => expect(inflate(client.received)).toContain(text));
  client.send('count\r\n');
  await sees('1\r\n> ');
  return Object.assign(client, { sees });
}

test('every kind of connection goes on, with what was half typed and what is typed in the pause', async () => {
  const game = await startWithAllPorts();
  const clients = [await game.telnet(), await game.tls(), await game.browser()];
  const firstWorld = await game.worldPid();
  for (const client of clients) await client.send('listen\r\ncount\r\necho ha').expect('> 1\r\n> ');
  for (const round of [2, 3]) {
    const restarting = game.restart();
    await Promise.all(
      clients.map((client) => client.expect('pause\r\n').then(() => client.send('lf\r\ncount\r\necho ha'))),
    );
    const arriving = game.telnet();
    expect(await restarting).toMatchObject({ objects: expect.any(Number), pause_ms: expect.any(Number) });
    for (const client of clients) await client.expect(`half\r\n> ${round}\r\n> `);
    await (await arriving).exchange('count', '1\r\n> ');
  }
  await clients[1].exchange('\r\ntls', 'ha\r\n> TLSv1.3\r\n> ');
  expect(await game.worldPid()).not.toBe(firstWorld);
  expect(await game.events()).toEqual(['boot', 'before', 'after', 'before', 'after']);
  for (const client of clients) expect(await client.send('\r\nquit\r\n').closed()).toMatch(/> $|^$/);
  expect(game.printed).not.toContain('Driver bug');
});

test('input_to(), the editor, a snoop and the negotiated options go on, and MCCP is one stream', async () => {
  const game = await startSupervised();
  const [asked, editing, snooper, packed] = [
    await game.telnet(),
    await game.telnet(),
    await game.telnet(),
    await compressed(game),
  ];
  await asked.exchange('secret', `${WILL_ECHO}Secret: `);
  await editing.send('ed notes\r\na\r\none\r\n.\r\nkx\r\n/one/\r\na\r\ntwo\r\n').until('one\r\n:*\b*\b');
  await snooper.exchange('snoop 3', '> ');
  // A subnegotiation is cut in two as well.
  packed.send('\xff\xfa\x1f\x00\x64');
  await game.restart();

  await asked.exchange('sesame', `got sesame 7\r\n${WONT_ECHO}> `);
  await editing.send("three\r\n.\r\n'x\r\n//\r\nx\r\n").until('one\r\n:one\r\n:"notes" 3 lines');
  expect(readFileSync(join(game.mudlib, 'notes'), 'utf8')).toBe('one\ntwo\nthree\n');
  packed.send('\x00\x20\xff\xf0size\r\n');
  await snooper.until('%100x32');
  await packed.send('quit\r\n').closed();
  // This checks the stream's end and its checksum too.
  expect(inflateSync(Buffer.from(packed.received, 'latin1')).toString()).toBe('1\r\n> 100x32\r\n> ');
});

test('a client that has stopped reading gets every byte afterwards', async () => {
  const game = await startWithAllPorts('-E', '0');
  const clients = [await game.telnet(), await game.browser()];
  for (const client of clients) client.send('flood 12000\r\ncount\r\n').socket.pause();
  await eventually(async () => expect((await game.json('status')).commands).toBe(4));
  await game.restart();
  await game.restart();
  const expected = `${Array.from({ length: 12_000 }, (_, line) => `${line}${'.'.repeat(1000)}\r\n`).join('')}> 1\r\n> 2\r\n> `;
  for (const client of clients) {
    client.send('count\r\n').socket.resume();
    await eventually(() => expect(client.received.length).toBeGreaterThanOrEqual(expected.length));
    expect(client.received === expected).toBe(true);
  }
});

test("a WebSocket's message may be cut anywhere by a restart", async () => {
  const game = await startWithAllPorts();
  const client = await game.browser();
  const masked = (first, text) =>
    Buffer.concat([
      Buffer.of(first, 0x80 | text.length, 1, 1, 1, 1),
      Buffer.from(text).map((byte) => byte ^ 1),
    ]);
  const bytes = Buffer.concat([masked(0x02, 'echo in '), masked(0x89, ''), masked(0x80, 'pieces\r\n')]);
  client.webSocket._socket.write(bytes.subarray(0, 28));
  await game.restart();
  client.webSocket._socket.write(bytes.subarray(28));
  await client.expect('in pieces\r\n> ');
});

test('TLS that the mudlib has begun, a connection that it has made, and its UDP port go on', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  const sender = createSocket('udp4');
  onTestFinished(() => void (server.close(), sender.close()));
  const game = await startWithAllPorts('-u0');
  const udpPort = await game.json('eval driver_info(DI_UDP_PORT)');
  const [plain, watcher] = [await game.telnet(), await game.telnet()];
  watcher.send(`listen\r\ndial ${server.address().port}\r\n`);
  const called = new Client((await once(server, 'connection'))[0]);
  await called.expect('Welcome.\r\n> ');
  await plain.exchange('starttls', 'go\r\n');
  const secured = new Client(
    connectTls({ socket: plain.socket.removeAllListeners('data'), rejectUnauthorized: false }),
  );
  await secured.expect('secured 0\r\n> ');

  const restarting = game.restart();
  await watcher.until('pause');
  sender.send('in the pause', udpPort, '127.0.0.1');
  await restarting;
  await secured.exchange('tls', 'TLSv1.3\r\n> ');
  await called.exchange('count', '1\r\n> ');
  sender.send('later', udpPort, '127.0.0.1');
  await eventually(async () =>
    expect((await game.events()).slice(3)).toEqual(['udp in the pause', 'udp later']),
  );
});

test('a client that leaves in the pause is noticed, and a password is checked before it', async () => {
  const game = await startWithAllPorts();
  const [staying, ...leaving] = [
    await game.telnet(),
    await game.telnet(),
    await game.tls(),
    await game.browser(),
  ];
  staying.send('listen\r\nrestart\r\nhash\r\nhash\r\n');
  await staying.until('pause');
  for (const client of leaving) client.socket.destroy();
  await eventually(async () =>
    expect((await game.events()).slice(2)).toEqual(['after', 'disconnect', 'disconnect', 'disconnect']),
  );
  expect(await staying.send('echo end\r\n').until('end')).not.toContain('failed');
  expect((await game.json('status')).users).toBe(1);
});

test('after a crash every player is told, and gets the login on the same connection', async () => {
  const game = await startWithAllPorts();
  const clients = [await game.telnet(), await game.tls(), await game.browser()];
  const packed = await compressed(game);
  for (const round of [1, 2]) {
    for (const client of clients) await client.exchange('count', '1\r\n> ');
    process.kill(await game.worldPid(), 'SIGKILL');
    for (const client of clients)
      await client.expect(`\r\n${CRASHED}`).then(() => client.send('echo into the void\r\n'));
    for (const client of clients) await client.expect('Welcome.\r\n> ');
    await game.sees(`The game was ended by SIGKILL. It boots again in ${round / 2} s.`);
  }
  await clients[1].exchange('tls', 'TLSv1.3\r\n> ');
  await packed.sees(`\xff\xfe\x1f\r\n${CRASHED}Welcome.\r\n> \r\n${CRASHED}Welcome.`);
  await game.restart();
  packed.send('echo still here\r\n');
  await packed.sees('still here');
  expect(await game.events()).toEqual(['boot', 'before', 'after']);
});
