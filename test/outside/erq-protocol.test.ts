/** The driver's side of the ERQ, against the demon of demon.js. */
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WiredDemon } from '../../driver/services/erq/wire.ts';
import { FakeClock } from '../support/clock.ts';
import { HostNames } from '../../driver/world/outside/host-names.ts';
import { eventually } from '../support/client.ts';
import { stallDisk } from '../support/store.ts';
import { programsOf, startErq, wire } from './erq-support.ts';
import { nextNotes } from './support.ts';

const [ECHO, THREE_PARTS, HOLD, RELEASE, DIE, TOO_LONG, SURROUNDINGS] = [100, 101, 102, 103, 104, 105, 106];
const RUN = `exec '${process.execPath}' '${resolve('test/outside/demon.js')}'`;

function demons() {
  return join(programsOf({ erq: `${RUN} "$@"`, erq2: `${RUN} second`, erq0: 'printf 0' }), 'erq');
}

const start = (...options: string[]) => startErq(['--erq', demons(), ...options]);

test('replies reach their closures, in parts and in any order', async () => {
  const mud = await start();
  const all = wire(...Array.from({ length: 1015 }, (_, index) => index & 255));
  expect(await mud.ask(ECHO, all)).toBe(all);
  expect(mud.open(ECHO, `${all}x`).isSent).toBe(0);
  const [parts, held] = [mud.open(THREE_PARTS), mud.open(HOLD)];
  expect([await mud.ask(RELEASE), await held.next()]).toEqual(['second', 'first']);
  expect([await parts.next(), await parts.next(), await parts.next(), parts.waiting()]).toEqual([
    'a',
    '',
    'b',
    0,
  ]);
  mud.evaluate(`"/asker"->ask(${ECHO}, b"\\x01\\xff");`);
  expect(await nextNotes(mud, 'asker')).toEqual([[[1, 255], 2]]);
  expect(mud.evaluate(`send_erq(${ECHO}, ({ 1 }), (: raise_error("oops") :))`)).toBe(1);
  expect(await mud.ask(ECHO, 'on')).toBe('on');
  expect(mud.stdout).toContain('oops');
});

test('a demon gets its arguments, and no password of the environment', async () => {
  vi.stubEnv('MUDLARK_MYSQL_PASSWORD', 'secret');
  onTestFinished(() => void vi.unstubAllEnvs());
  const programs = programsOf({ nothing: '' });
  const mud = await startErq(['--erq', `${demons()} $HOME "a b"`, '--erq-programs', programs]);
  expect(JSON.parse(await mud.ask(SURROUNDINGS))).toEqual([
    ['--forked', '$HOME', 'a b', '--execdir', programs],
    null,
  ]);
});

test.each([DIE, TOO_LONG])(
  'a demon that ends or breaks the form is reported, and can be started again: %i',
  async (request) => {
    const mud = await start();
    mud.open(HOLD).destruct();
    mud.open(request);
    await eventually(() => expect(mud.events()).toEqual(['stale /asker', 'stopped']));
    expect(mud.open(ECHO).isSent).toBe(0);
    expect(mud.evaluate('({ attach_erq_demon(""), attach_erq_demon("2", 2) })')).toEqual([1, 0]);
    expect(await mud.ask(ECHO, 'back')).toBe('back');
  },
);

test('the limits on messages are those that the macros tell', async () => {
  const mud = await start('--erq-max-send', '2000', '--erq-max-reply', '3000');
  expect(mud.evaluate('({ __ERQ_MAX_SEND__, __ERQ_MAX_REPLY__ })')).toEqual([2000, 3000]);
  expect(await mud.ask(ECHO, 'x'.repeat(1991))).toHaveLength(1991);
  expect(mud.evaluate(`int sent; while (send_erq(${HOLD}, b"", (: 0 :))) sent++; return sent;`)).toBe(1024);
});

test('attach_erq_demon() starts, replaces and refuses', async () => {
  const program = demons();
  const mud = await startErq(['--erq', program, '-N']);
  expect(mud.open(ECHO).isSent).toBe(0);
  expect(() => mud.evaluate('attach_erq_demon("/../erq")')).toThrow('illegal path');
  expect(mud.evaluate('({ attach_erq_demon("missing"), attach_erq_demon("0") })')).toEqual([0, 1]);
  await eventually(() => expect(mud.stderr).toContain('does not start: it does not answer as a demon'));
  mud.evaluate('attach_erq_demon("")');
  mud.open(HOLD);
  expect(mud.evaluate('attach_erq_demon("2", 1)')).toBe(1);
  expect(mud.events()).toEqual(['stale /asker']);
  expect(await mud.ask(SURROUNDINGS)).toContain('second');
});

test("a client's connection can become the demon", async () => {
  const mud = await start('-N');
  const client = await mud.logIn();
  expect(mud.evaluate('({ attach_erq_demon(users()[0]), users() })')).toEqual([1, []]);
  const request = mud.open(ECHO, '\xff\n');
  await client.expect(wire(255, 0, 0, 0, 0, 11, 0, 0, 0, 1, ECHO, '\xff\n'));
  client.send(wire(0, 0, 0, 10, 0, 0, 0, 1, '\xff\r'));
  expect(await request.next()).toBe('\xff\r');
  client.socket.end();
  await eventually(() => expect(mud.events()).toEqual(['stopped']));
});

test("II_IP_NAME is the demon's answer, or else the address", async () => {
  const [mud, without] = [await start(), await startErq([])];
  const client = await mud.logIn();
  await mud.ask(ECHO);
  await client.exchange('name', 'far.example\r\n');
  await (await without.logIn()).exchange('name', '127.0.0.1\r\n');
  expect(
    without.evaluate('({ send_erq(0, b""), attach_erq_demon(""), attach_erq_demon(users()[0]) })'),
  ).toEqual([0, 0, 0]);
});

test('an address is asked about once, and only a plain name is taken', () => {
  const send = vi.fn();
  const names = new HostNames(new FakeClock(), () => ({ send }));
  const [peer, twin] = [{ address: '::1' }, { address: '::1' }];
  for (const each of [peer, twin]) names.lookUp(each);
  expect(send.mock.calls).toEqual([[-3, 12, Buffer.from('::1')]]);
  names.onReply(-3, Buffer.from('::1 evil\x1b[2J'));
  expect(names.nameOf(peer)).toBe('::1');
  names.onReply(-3, Buffer.from('::1 six.example\0'));
  expect([peer, twin].map((each) => names.nameOf(each))).toEqual(['six.example', 'six.example']);
});

test('the master is asked', async () => {
  const mud = await start();
  mud.call('master', 'set_verdict', 0);
  expect([mud.open(ECHO).isSent, mud.evaluate('attach_erq_demon("2", 1)')]).toEqual([0, 0]);
  expect(mud.call('master', 'query_asked')).toEqual([
    ['erq', '', ECHO],
    ['attach_erq_demon', '2', 1],
  ]);
  mud.call('master', 'set_verdict', -1);
  expect(() => mud.open(ECHO)).toThrow('privilege violation: erq');
});

test('a request waits until what its evaluation has stored is on the disk', async () => {
  const mud = await startErq(['--erq', 'builtin'], true);
  const disk = stallDisk(mud.store);
  mud.evaluate(`store_set("paid", 1); "/asker"->ask(${ECHO}, b"");`);
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(mud.call('asker', 'count_notes')).toBe(0);
  await disk.next();
  expect(await nextNotes(mud, 'asker')).toEqual([[[], 0]]);
});

test('replies are read alike however they are split, and any bytes are survived', () => {
  function read(chunks: Uint8Array[]) {
    const heard: unknown[] = [];
    const listener = {
      onReply: (...reply: unknown[]) => heard.push(reply),
      onStop: () => heard.push('stop'),
    };
    const demon = new WiredDemon({ backlog: 0, write() {}, close() {} }, 1024, listener, true);
    for (const chunk of chunks) demon.onData(Buffer.from(chunk));
    return heard;
  }
  const reply = fc.tuple(fc.nat(), fc.uint8Array().map(Buffer.from), fc.boolean());
  fc.assert(
    fc.property(fc.array(reply), fc.uint8Array(), (replies, noise) => {
      const messages = replies.map(([handle, data, isLast]) => {
        const words = isLast ? [8 + data.length, handle] : [12 + data.length, -2, handle];
        return Buffer.concat([Buffer.from(Int32Array.from(words).buffer).swap32(), data]);
      });
      const stream = Buffer.concat([...messages, noise]);
      expect(read([stream]).slice(0, replies.length)).toEqual(replies);
      expect(read([...stream].map((byte) => Uint8Array.of(byte)))).toEqual(read([stream]));
    }),
    { seed: 1, numRuns: 100 },
  );
});
