/** What the built-in service answers. With LDMUD_ERQ, LDMud's demon must give the same answers. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { constants } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as E from '../../driver/constants/erq.ts';
import { BuiltinDemon } from '../../driver/services/erq/builtin.ts';
import { defaultErqConfig } from '../../driver/services/erq/config.ts';
import { wordsOfCommand } from '../../driver/services/erq/programs.ts';
import { Client, eventually } from '../support/client.ts';
import { freePort } from '../support/free-port.js';
import { LOOPBACK, portBytes, programsOf, signalBytes, startErq, wire } from './erq-support.ts';
import { describeWith } from './support.ts';

const { errno } = constants;
const OK = wire(E.ERQ_OK);
const SCRIPTS = {
  'sub/three': 'exit 3',
  die: 'kill -9 $$',
  cat: 'exec cat',
  words: 'for word; do printf "[%s]" "$word"; done; printf oh >&2',
  big: 'exec head -c 5000 /dev/zero',
  env: 'exec env',
  sleep: 'exec sleep 20',
  mark: 'echo $$ > "$1"; exec sleep 20',
};

async function start(demon: string, ...options: string[]) {
  const programs = programsOf(SCRIPTS);
  const mud = await startErq(['--erq', demon, '--erq-programs', programs, ...options]);
  async function channel(request: number, data: string) {
    const asked = mud.open(request, data);
    const first = await asked.next();
    expect(first[0]).toBe(OK);
    const ticket = first.slice(request === E.ERQ_ACCEPT ? 7 : 1);
    const send = (text: string) => mud.ask(E.ERQ_SEND, ticket + text);
    const kill = (signal = 0) => mud.ask(E.ERQ_KILL, ticket + signalBytes(signal));
    return { ...asked, first, ticket, send, kill };
  }
  async function outputOf(command: string) {
    const { next } = await channel(E.ERQ_SPAWN, command);
    const output = { [E.ERQ_STDOUT]: '', [E.ERQ_STDERR]: '' };
    for (let reply = await next(); reply !== wire(E.ERQ_EXITED, 0); reply = await next())
      output[reply.charCodeAt(0)] += reply.slice(1);
    return Object.values(output);
  }
  return Object.assign(mud, { programs, channel, outputOf });
}

async function startServer() {
  const clients: Client[] = [];
  const server = createServer((socket) => clients.push(new Client(socket))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const accepted = async () => (await eventually(() => expect(clients).not.toEqual([])), clients.shift());
  return { port, place: LOOPBACK + portBytes(port), accepted };
}

function commonTests(demon: string) {
  test('names and addresses', async () => {
    const mud = await start(demon);
    expect(await mud.ask(E.ERQ_LOOKUP, 'localhost')).toBe(LOOPBACK);
    expect(await mud.ask(E.ERQ_LOOKUP, '127.0.0.1\0')).toBe(LOOPBACK);
    expect(await mud.ask(E.ERQ_RLOOKUP, LOOPBACK)).toBe(`${LOOPBACK}localhost\0`);
    await mud.logIn();
    await eventually(() =>
      expect(mud.evaluate('interactive_info(users()[0], II_IP_NAME)', '#include <interactive_info.h>')).toBe(
        'localhost',
      ),
    );
    expect(await mud.ask(55, 'unknown')).toBe('');
  });

  test('programs end with a status or a signal, and some are refused', async () => {
    const mud = await start(demon);
    for (const [request, command, ...reply] of [
      [E.ERQ_EXECUTE, 'sub/three', E.ERQ_OK, 3],
      [E.ERQ_EXECUTE, 'die', E.ERQ_SIGNALED, 9],
      [E.ERQ_FORK, 'sub/three', E.ERQ_OK, 0],
      [E.ERQ_EXECUTE, join(mud.programs, 'die'), E.ERQ_E_ILLEGAL, 0],
      [E.ERQ_FORK, '../programs/die', E.ERQ_E_ILLEGAL, 0],
      [E.ERQ_SPAWN, 'sub/.\\./die', E.ERQ_E_ILLEGAL, 0],
      [E.ERQ_SPAWN, `die${' a'.repeat(100)}`, E.ERQ_E_ARGNUMBER, 0],
    ])
      expect(await mud.ask(request, command), command).toBe(wire(...reply));
  });

  test('no shell reads the arguments, and long output comes in parts', async () => {
    const mud = await start(demon);
    expect(await mud.outputOf('words a  \'b c\' "d e" f\\ g h"i j"k "" "\\"" $HOME;*\n`x`\0z')).toEqual([
      "[a]['b][c'][d e][f g][hi jk][][\"][$HOME;*][`x`][z]",
      'oh',
    ]);
    expect(await mud.outputOf('big')).toEqual(['\0'.repeat(5000), '']);
  });

  test('a spawned program takes input and signals', async () => {
    const mud = await start(demon);
    const cat = await mud.channel(E.ERQ_SPAWN, 'cat');
    expect([await cat.send('\0\xff'), await cat.next()]).toEqual([OK, wire(E.ERQ_STDOUT, '\0\xff')]);
    expect(await mud.ask(E.ERQ_SEND, '\0'.repeat(20))).toBe(wire(E.ERQ_E_TICKET));
    expect(await cat.kill(256)).toBe(wire(E.ERQ_E_ILLEGAL));
    expect([await cat.kill(15), await cat.next()]).toEqual([OK, wire(E.ERQ_SIGNALED, 15)]);
    expect(await cat.kill(15)).toBe(wire(E.ERQ_E_TICKET));
  });

  test('TCP connections', async () => {
    const [mud, server] = [await start(demon), await startServer()];
    const line = await mud.channel(E.ERQ_OPEN_TCP, server.place);
    const peer = await server.accepted();
    expect(await line.send('ping')).toBe(OK);
    await peer.expect('ping');
    peer.socket.end('pong');
    expect([await line.next(), await line.next()]).toEqual([wire(E.ERQ_STDOUT, 'pong'), wire(E.ERQ_EXITED)]);
    expect(await line.send('late')).toBe(wire(E.ERQ_E_TICKET));
    const second = await mud.channel(E.ERQ_OPEN_TCP, server.place);
    expect([await second.send('bye'), await second.kill()]).toEqual([OK, OK]);
    expect(await (await server.accepted()).closed()).toBe('bye');
    expect(await mud.ask(E.ERQ_OPEN_TCP, LOOPBACK + portBytes(await freePort()))).toBe(
      wire(E.ERQ_E_UNKNOWN, errno.ECONNREFUSED),
    );
    for (const request of [E.ERQ_OPEN_TCP, E.ERQ_OPEN_UDP, E.ERQ_LISTEN, E.ERQ_ACCEPT])
      expect(await mud.ask(request, 'x')).toBe(wire(E.ERQ_E_ARGLENGTH, 0));
  });

  test('TCP ports', async () => {
    const [mud, taken, port] = [await start(demon), await startServer(), await freePort()];
    expect(await mud.ask(E.ERQ_LISTEN, portBytes(taken.port))).toBe(wire(E.ERQ_E_UNKNOWN, errno.EADDRINUSE));
    const listener = await mud.channel(E.ERQ_LISTEN, portBytes(port));
    for (const client of [await Client.connect(port), await Client.connect(port)]) {
      client.send('early');
      expect(await listener.next()).toBe(wire(E.ERQ_STDOUT));
      const line = await mud.channel(E.ERQ_ACCEPT, listener.ticket);
      expect(line.first.slice(1, 7)).toBe(LOOPBACK + portBytes(client.socket.localPort));
      expect([await line.next(), await line.send('hello')]).toEqual([wire(E.ERQ_STDOUT, 'early'), OK]);
      await client.expect('hello');
    }
    expect(await mud.ask(E.ERQ_ACCEPT, listener.ticket)).toBe(wire(E.ERQ_E_UNKNOWN, errno.EAGAIN));
    expect(await listener.kill()).toBe(OK);
    await expect(Client.connect(port)).rejects.toThrow('ECONNREFUSED');
  });

  test('UDP', async () => {
    const mud = await start(demon);
    const peer = createSocket('udp4').bind(0, '127.0.0.1');
    onTestFinished(() => void peer.close());
    await once(peer, 'listening');
    peer.on('message', (data, from) => peer.send(`re ${data}`, from.port, from.address));
    const port = portBytes(peer.address().port);
    expect(await mud.ask(E.ERQ_OPEN_UDP, port)).toBe(wire(E.ERQ_E_UNKNOWN, errno.EADDRINUSE));
    const socket = await mud.channel(E.ERQ_OPEN_UDP, portBytes(0));
    expect(await socket.send(`${LOOPBACK}${port}ping`)).toBe(OK);
    expect(await socket.next()).toBe(wire(E.ERQ_STDOUT, LOOPBACK, port, 're ping'));
    expect(await socket.kill()).toBe(OK);
  });
}

describeWith('LDMUD_ERQ', "LDMud's demon", () => commonTests(process.env.LDMUD_ERQ));

describe('the built-in service', () => {
  commonTests('builtin');

  test('nothing but the programs of its folder runs', async () => {
    const mud = await start('builtin');
    const outside = programsOf({ escape: 'exit 0' });
    symlinkSync(join(outside, 'escape'), join(mud.programs, 'link'));
    symlinkSync(outside, join(mud.programs, 'door'));
    symlinkSync('sub/three', join(mud.programs, 'alias'));
    writeFileSync(join(mud.programs, 'bare'), 'exit 0', { mode: 0o755 });
    writeFileSync(join(mud.programs, 'plain'), '#!/bin/sh\n');
    writeFileSync(join(mud.programs, 'orphan'), '#!/nonexistent/mudlark\n', { mode: 0o755 });
    for (const [command, ...reply] of [
      ['alias', E.ERQ_OK, 3],
      ['link', E.ERQ_E_ILLEGAL, 0],
      ['door/escape', E.ERQ_E_ILLEGAL, 0],
      ['', E.ERQ_E_ILLEGAL, 0],
      ['true', E.ERQ_E_FORKFAIL, errno.ENOENT],
      ['orphan', E.ERQ_E_FORKFAIL, errno.ENOENT],
      ['bare', E.ERQ_E_FORKFAIL, errno.ENOEXEC],
      ['plain', E.ERQ_E_FORKFAIL, errno.EACCES],
      ['sub', E.ERQ_E_FORKFAIL, errno.EACCES],
      ['x'.repeat(300), E.ERQ_E_PATHLEN, 0],
      ['die \xff', E.ERQ_E_ARGFORMAT, 0],
    ])
      expect(await mud.ask(E.ERQ_EXECUTE, command), command).toBe(wire(...reply));
    const [variables] = await mud.outputOf('env');
    expect(variables).toMatch(/^PATH=/m);
    expect(variables).not.toMatch(/MUDLARK|VITEST/);
    expect(await (await startErq(['--erq', 'builtin'])).ask(E.ERQ_EXECUTE, 'true')).toBe(
      wire(E.ERQ_E_ILLEGAL, 0),
    );
  });

  test('programs and sockets are limited, and a destructed object frees its own', async () => {
    const mud = await start('builtin', '--erq-max-programs', '1', '--erq-max-sockets', '1');
    const server = await startServer();
    const [cat, line] = [
      await mud.channel(E.ERQ_SPAWN, 'cat'),
      await mud.channel(E.ERQ_OPEN_TCP, server.place),
    ];
    expect(await mud.ask(E.ERQ_FORK, 'die')).toBe(wire(E.ERQ_E_NSLOTS, 1));
    expect(await mud.ask(E.ERQ_LISTEN, portBytes(0))).toBe(wire(E.ERQ_E_NSLOTS, 1));
    cat.destruct();
    line.destruct();
    await (await server.accepted()).closed();
    await eventually(async () => expect(await mud.ask(E.ERQ_EXECUTE, 'sub/three')).toBe(wire(E.ERQ_OK, 3)));
    for (const request of [E.ERQ_LISTEN, E.ERQ_OPEN_UDP]) {
      mud.evaluate(`send_erq(${request}, ({ 0, 0 }))`);
      await eventually(async () => {
        const socket = await mud.channel(request, portBytes(0));
        expect([await socket.kill(), await socket.next()]).toEqual([OK, wire(E.ERQ_EXITED)]);
      });
    }
  });

  test('a program that does not read takes only so much', async () => {
    const mud = await start('builtin', '--erq-max-send', '65536');
    const sleeper = await mud.channel(E.ERQ_SPAWN, 'sleep');
    await eventually(async () =>
      expect(await sleeper.send('x'.repeat(60_000))).toBe(wire(E.ERQ_E_WOULDBLOCK, errno.EAGAIN)),
    );
  });

  test('a shutdown ends spawned programs, and lets forked ones go on', async () => {
    const mud = await start('builtin');
    const pids = [];
    for (const request of [E.ERQ_SPAWN, E.ERQ_FORK]) {
      const path = join(mud.folder, `pid${request}`);
      await mud.ask(request, `mark pid${request}`);
      await eventually(() => expect(existsSync(path) && readFileSync(path, 'utf8')).toMatch(/\n/));
      pids.push(Number(readFileSync(path, 'utf8')));
    }
    mud.world.shutdown(0);
    await mud.world.finished;
    await eventually(() => expect(() => process.kill(pids[0], 0)).toThrow('ESRCH'));
    expect(process.kill(pids[1], 'SIGKILL')).toBe(true);
  });

  test('addresses as text, and what is no name', async () => {
    const mud = await start('builtin');
    expect(await mud.ask(E.ERQ_RLOOKUPV6, '127.0.0.1')).toBe('127.0.0.1 localhost');
    expect(await mud.ask(E.ERQ_RLOOKUPV6, '? ?')).toBe('invalid-format');
    for (const request of [E.ERQ_LOOKUP, E.ERQ_RLOOKUP, E.ERQ_AUTH])
      expect(await mud.ask(request, '')).toBe('');
  });

  test.each([
    LOOPBACK + portBytes(6191) + portBytes(23),
    wire(2, 0, portBytes(6191), LOOPBACK, '\0'.repeat(10), portBytes(23)),
  ])('ERQ_AUTH asks the ident service, form %#', async (request) => {
    const server = await startServer();
    const replies = [];
    const listener = { onReply: (handle, data) => replies.push(String(data)) };
    new BuiltinDemon(defaultErqConfig(), { identPort: server.port }, listener).send(
      1,
      E.ERQ_AUTH,
      Buffer.from(request, 'latin1'),
    );
    const client = await server.accepted();
    await client.expect('6191,23\r\n');
    client.send('6191 , 23 : USERID : UNIX : ada\r\n');
    await eventually(() => expect(replies).toEqual(['6191 , 23 : USERID : UNIX : ada\r\n']));
  });

  test('any words survive quoting', () => {
    const word = fc.string({ unit: fc.constantFrom(...' \t\n"\'\\aä😀') });
    const quoted = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;
    fc.assert(
      fc.property(
        fc.array(word),
        (words) => void expect(wordsOfCommand(words.map(quoted).join(' '))).toEqual(words),
      ),
      { seed: 1 },
    );
  });
});
