/** What real clients get slightly wrong. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputReader } from '../../driver/net/input.ts';
import type { Input } from '../../driver/net/input.ts';
import { subnegotiation } from '../../driver/net/telnet-parser.ts';
import { findEncoding, UTF8 } from '../../driver/values/encoding.ts';
import { serveWorld } from '../support/served-world.ts';

const [SB, SE, NOP] = ['\xff\xfa', '\xff\xf0', '\xff\xf1'];
const utf8 = (text: string) => Buffer.from(text).toString('latin1');

/** Reads the packets, and then waits as long as a connection would. */
function read(packets: string[], { encoding = 'UTF-8', isTidy = true, guess = '' } = {}) {
  const reader = new InputReader({ maxLine: 200, maxSubnegotiation: 1000 }, findEncoding(encoding)!);
  reader.isTidy = isTidy;
  if (guess) reader.line.guess = { utf8: UTF8, other: findEncoding(guess)! };
  const items: (Input | undefined)[] = [];
  const drain = () => {
    for (let item = reader.next(); item !== undefined; item = reader.next()) items.push(item);
  };
  for (const packet of packets) {
    reader.push(Buffer.from(packet, 'latin1'));
    drain();
  }
  while (reader.isStuck) {
    items.push(reader.unstick());
    drain();
  }
  return {
    lines: items.filter((item) => typeof item === 'string'),
    payloads: items.flatMap((item) =>
      typeof item === 'object' && 'payload' in item ? [[...item.payload]] : [],
    ),
  };
}

const bytes = (most: number, max = 254) =>
  fc.array(fc.nat(max), { maxLength: most }).map((codes) => String.fromCharCode(...codes));
const printable = fc.stringMatching(/^[ -~]{0,20}$/);
const windowSize = fc
  .array(fc.constantFrom(80, 10, 13, 24, 240, 250, 251, 255), { minLength: 2, maxLength: 2 })
  .map(([columns, rows]) => String.fromCharCode(0, columns, 0, rows));
const lineEnd = fc.constantFrom('\r\n', '\n', '\r\0', '\r\r\n', '\r\0\n');
const typed = fc.stringMatching(/^[a-z][a-z äß€😀]{0,12}$/u);

/** A packet of its own, which is to give no line. */
const badNegotiation = fc.oneof(
  windowSize.map((size) => `${SB}\x1f${size}${SE}`),
  windowSize.map((size) => subnegotiation(31, size).slice(0, -2)),
  fc
    .tuple(
      fc.constantFrom('\x18\0', '\x2a\x02', '\xc9', '\x27\0'),
      printable,
      fc.constantFrom('', '\xff', '\xf0', `\xff${SE}`, `\xffx${SE}`),
    )
    .map((parts) => SB + parts.join('')),
  bytes(20).map((payload) => `${SB}\x63${payload}${SE}`),
  fc.constantFrom(
    SB,
    SB + SE,
    NOP + SE,
    '\xff',
    '\xf2',
    `${SB}\xc9${'x'.repeat(1500)}`,
    `${SB}\xc9${'x'.repeat(1500)}${SE}`,
  ),
);

/** One line, whatever it reads as. */
const badLine = fc
  .tuple(
    bytes(8),
    fc.constantFrom('', '\xff', '\xc3', '\xe2\x82', '\xf0\x9f\x98', '\x83', 'x'.repeat(300)),
    lineEnd,
  )
  .map(([start, end, newline]) => `x${start.replace(/[\r\n]/g, '')}${end}${newline}`);

test.each([{}, { guess: 'WINDOWS-1252' }])(
  'no bad sequence changes or swallows a later line, with %j',
  (options) => {
    const good = fc.tuple(typed, lineEnd, fc.constantFrom('', NOP, subnegotiation(31, '\0\x50\0\n')));
    const step = fc.tuple(
      fc.oneof(badNegotiation, badLine),
      fc.array(good, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 4 }), (steps) => {
        const packets = steps.flatMap(([bad, lines, isKeyByKey]) => [
          bad,
          ...lines.flatMap(([text, end, after]) =>
            isKeyByKey ? [...[...text].map(utf8), end, after] : [utf8(text) + end + after],
          ),
        ]);
        const expected = steps.flatMap(([bad, lines]) => [
          ...(bad[0] === 'x' && bad.length < 300 ? [expect.any(String)] : []),
          ...lines.map(([text]) => text),
        ]);
        expect(read(packets, options).lines).toEqual(expected);
      }),
      { seed: 13, numRuns: 500 },
    );
  },
);

test('a window size is understood whether or not its 255 is doubled', () => {
  for (const size of ['\0\xff\0\x18', '\0\x50\0\xff', '\0\xff\0\xff', '\x01\xff\0\r', '\0\xff\0\xf0'])
    for (const packet of [subnegotiation(31, size), `${SB}\x1f${size}${SE}`])
      expect(read([`${packet}look\r\n`])).toEqual({
        lines: ['look'],
        payloads: [[...Buffer.from(size, 'latin1')]],
      });
});

test.each([
  [['caf\xe9\r\n\xa9\xa9x\r\n'], {}, ['caf', 'x']],
  [['a\x83\r\nlook\r\n'], { encoding: 'SHIFT_JIS' }, ['a', 'look']],
  [['\xffa \xff\nb\n'], { encoding: 'WINDOWS-1251' }, ['яa я', 'b']],
  [['\xef\xbb\xbfada\r\n'], {}, ['ada']],
  [['abc\xff\xf7d\r\nabc\xff\xf8d\r\n'], {}, ['abd', 'd']],
  [['a\r\r\nb\xff\xf7\r\0\n'], { isTidy: false }, ['a', '', 'b', '']],
  [[`${SB}\x18\0xterm\r\nlook\r\n`], {}, ['', 'look']],
  [
    ['caf\xe9 \x80\n', utf8('café €\n'), 'caf\xe9\be\n', utf8('é€\b\n')],
    { guess: 'WINDOWS-1252' },
    ['café €', 'café €', 'cafe', 'é'],
  ],
  [[`${utf8('grüße')}\xc3\n`], { guess: 'WINDOWS-1252' }, ['grüße']],
])('%j with %j gives its lines', (packets, options, lines) => {
  expect(read(packets, options).lines).toEqual(lines);
});

test('lines behind an open subnegotiation are run after a wait, or when the client leaves', async () => {
  const mud = await serveWorld();
  const [patient, leaving] = [await mud.logIn(), await mud.logIn()];
  leaving.send(`${SB}\x18\0xterm\r\nping\r\n`).socket.end();
  expect(await leaving.closed()).toContain('pong');
  await patient.send(`${SB}\x1f\0\x50\0\x18ping\r\n`).expect('pong\r\n> ');
});

test('H_TELNET_NEG gets line ends in a payload, and nothing that had to be mended', async () => {
  const mud = await serveWorld({
    user: `void heard(int verb, int option, int *data) { write(sprintf("[%d %d%@ d]", verb, option, data || ({}))); }
    void greet() { set_driver_hook(H_TELNET_NEG, "heard"); }`,
  });
  const client = await mud.logIn();
  await client.exchange(
    `${SB}\x18\r\n${SE}${SB}\x18a${SB}\x18b${SE}ping`,
    '[250 24 13 10][250 24 97][250 24 98]pong\r\n> ',
  );
  await client.exchange(`${SB}\x1f\0\xff\0\x18${SE}${SB}\x18a\xff\xfb\x1fping`, '[251 31]pong\r\n> ');
});

test('AYT is answered, unless telnet is off', async () => {
  const mud = await serveWorld({
    user: 'void do_off() { configure_interactive(this_object(), IC_TELNET_ENABLED, 0); }',
  });
  const client = await mud.logIn();
  await client.exchange('pi\xff\xf6ng', '[Yes]\r\npong\r\n> ');
  await client.exchange('off\r\n\xff\xf6ping', '> pong');
});
