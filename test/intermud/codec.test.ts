import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startWithPeer } from './support.ts';
import { apply } from '../../driver/runtime/calls.ts';
import { Mapping } from '../../driver/values/mapping.ts';
import { Bytes } from '../../driver/values/value.ts';
import { plain } from '../support/world.ts';

const RUNS = { seed: 4246, numRuns: 200 };
const awkward = fc.constantFrom(
  '|',
  ':',
  '$',
  '-',
  '0',
  '7',
  'DATA:',
  '%^',
  '%',
  '^',
  'RED',
  '\n',
  '\x1b',
  'ä',
  '🐟',
);
const text = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'binary' }));

async function openCodec() {
  const { game, peer } = await startWithPeer();
  const { world } = game;
  const callIn = (file: string, name: string, ...args) =>
    world.evaluate(() => apply(world.loader.load(file), name, args, 'driver')) ??
    expect.fail(`${name}() is missing or has failed: ${game.complaints()}`);
  const call = (name: string, ...args) => callIn('/secure/intermud', name, ...args);
  const mapping = (fields: object) => {
    const made = new Mapping(1);
    for (const [name, value] of Object.entries(fields)) made.set(name, value);
    return made;
  };
  const encode = (fields: object) => call('encode', mapping(fields));
  const decode = (packet) => {
    const fields = plain(call('decode', packet));
    return fields && Object.fromEntries(fields as Map<string, unknown>);
  };
  return { game, peer, call, callIn, encode, decode };
}

test('packets are written and read as the protocol says', async () => {
  const { encode, decode } = await openCodec();
  expect(encode({ DATA: 'a|b:c', ID: 7, x: '7', y: '$', z: 'a|b' })).toBe('ID:7|x:$7|y:$$|z:a/b|DATA:a|b:c');
  expect(decode('a:007|b:-3|c:$5|d:|e:-0|f:99999999999999999999|DATA:1|x:2')).toEqual({
    a: '007',
    b: -3,
    c: '5',
    d: '',
    e: '-0',
    f: '99999999999999999999',
    DATA: '1|x:2',
  });
  const tooMany = Array.from({ length: 33 }, (_, index) => `f${index}:1`).join('|');
  for (const packet of ['word', ':a', 'a|b:c', 'NAME:a|NAME:b', tooMany])
    expect(decode(packet), packet).toBe(0);

  const name = fc.stringMatching(/^[a-z]\w{0,8}$/);
  const value = fc.oneof(
    fc.integer(),
    fc.integer().map(String),
    text.map((some) => some.replaceAll('|', '')),
  );
  const packets = fc.tuple(fc.dictionary(name, value, { maxKeys: 8 }), fc.oneof(text, value));
  fc.assert(
    fc.property(packets, ([fields, DATA]) => {
      expect(decode(encode({ ...fields, DATA }))).toEqual({ ...fields, DATA });
    }),
    RUNS,
  );
});

test('pieces make the packet again, in any order and with repeats', async () => {
  const { call } = await openCodec();
  let id = 0;
  const long = fc.tuple(text, fc.nat(400)).map(([some, times]) => Buffer.from(`DATA:${some.repeat(times)}`));
  fc.assert(
    fc.property(long, fc.gen(), (packet, draw) => {
      const pieces = call('split', Bytes.from(packet), 'Far', ++id) as Bytes[];
      for (const piece of pieces) {
        expect(piece.toBuffer().length).toBeLessThanOrEqual(1024);
        expect(Buffer.from(String(piece.toBuffer())).equals(piece.toBuffer())).toBe(true);
      }
      const [last, ...others] = draw(fc.shuffledSubarray, pieces, { minLength: pieces.length });
      for (const piece of [...others, ...others]) expect(call('assemble', '127.0.0.1', piece)).toBe(0);
      expect((call('assemble', '127.0.0.1', last) as Bytes).toBuffer().equals(packet)).toBe(true);
    }),
    { ...RUNS, numRuns: 60 },
  );
});

test('remote text shows as it was sent, but for control characters', async () => {
  const { call, callIn } = await openCodec();
  const visible = fc.string({ unit: fc.constantFrom('%', '^', '%^', 'RED', 'RESET', 'a', '\x01', '\x9b') });
  fc.assert(
    fc.property(visible, (sent) => {
      const told = `%^CYAN%^Jo:%^RESET%^ ${call('safe_line', sent, 1000)}\n`;
      const shown = callIn('/secure/simul_efun', 'uncoloured', told);
      expect(shown).toBe(`Jo: ${sent.replace(/[\x01\x9b]/g, '')}\n`);
    }),
    { ...RUNS, numRuns: 1000 },
  );
});

test('no datagram causes an error', async () => {
  const { game, call } = await openCodec();
  const requests = 'ping query who finger locate tell channel mail reply man'.split(' ');
  const names =
    'ID UDP SND RCPNT CHANNEL CMD EMOTE METHOD SYS user vbs udpm_writer udpm_subject udpm_spool_name';
  const value = fc.oneof(
    text,
    fc.integer(),
    fc.constantFrom('maud', 'intermud', 'list', 'history', 'emote', 'hosts'),
  );
  const fields = fc.dictionary(fc.constantFrom(...names.split(' ')), value);
  const request = fc.tuple(fc.constantFrom(...requests), fields, value).map(([name, some, data]) => {
    const middle = Object.entries(some).map((entry) => `${entry.join(':').replaceAll('|', '')}|`);
    return `NAME:Far|REQ:${name}|${middle.join('')}DATA:${data}`;
  });
  const piece = fc
    .tuple(fc.nat(3), fc.nat(3), text)
    .map(([number, of, rest]) => `PKT:Far:1:${number}/${of}|${rest}`);
  fc.assert(
    fc.property(fc.oneof(request, request, request, piece, text, fc.uint8Array()), (datagram) => {
      game.wait(1);
      call('take_datagram', '127.0.0.1', 1, Bytes.from(Buffer.from(datagram)));
      expect(game.complaints()).toBe('');
    }),
    { ...RUNS, numRuns: 1000 },
  );
});
