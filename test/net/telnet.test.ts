import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DO, DONT, IAC, SB, SE, WILL, WONT } from '../../driver/constants/telnet.ts';
import { Compressor } from '../../driver/net/compressor.ts';
import { InputReader } from '../../driver/net/input.ts';
import { TelnetOptions } from '../../driver/net/options/telnet-options.ts';
import { negotiation, subnegotiation } from '../../driver/net/telnet-parser.ts';
import { findEncoding, UTF8 } from '../../driver/values/encoding.ts';
import { inflate } from '../support/client.ts';

const SEEDED = { seed: 4, numRuns: 300 };

function readAll(chunks: (string | Uint8Array)[], prepare = (_reader: InputReader) => {}) {
  const reader = new InputReader({ maxLine: 40, maxSubnegotiation: 20 }, findEncoding('LATIN1')!);
  const items = [];
  prepare(reader);
  for (const chunk of chunks) {
    reader.push(typeof chunk === 'string' ? Buffer.from(chunk, 'latin1') : Buffer.from(chunk));
    for (let item = reader.next(); item !== undefined; item = reader.next()) items.push(item);
  }
  return items;
}

describe('reading input', () => {
  test.each([
    ['a\r\nb\nc\r\0d\re\n\r', ['a', 'b', 'c', 'd', 'e']],
    ['a\r\r\nb\n\n', ['a', '', 'b', '']],
    ['a\0b\n', ['ab']],
    ['ab\bc\x7f\x7f\x7fz\n', ['z']],
    ['a\xff\xffb\n', ['a\xffb']],
  ])('%j gives its lines', (bytes, lines) => {
    expect(readAll([bytes])).toEqual(lines);
  });

  test('telnet commands come out in order and leave the line whole', () => {
    expect(readAll(['a\xff\xfd\x01b\xff\xfa\x18x\xff\xff\xff\xf0\xff\xf1c\n'])).toEqual([
      { kind: 'negotiation', verb: DO, option: 1 },
      { kind: 'subnegotiation', option: 24, payload: Uint8Array.of(120, 255) },
      { kind: 'command', code: 241 },
      'abc',
    ]);
  });

  test('what is over a limit is dropped whole, and what is at the limit is not', () => {
    const payloadOf = (length: number) => subnegotiation(24, 'x'.repeat(length));
    expect(readAll(['x'.repeat(41), '\n', payloadOf(21), 'y'.repeat(40), '\n', payloadOf(20)])).toMatchObject(
      [{ kind: 'overflow' }, 'y'.repeat(40), { kind: 'subnegotiation' }],
    );
  });

  test('backspace takes back a whole character', () => {
    const items = readAll([Buffer.from('aé😀\b\b\n')], (reader) => reader.line.setCodec(UTF8));
    expect(items).toEqual(['a']);
  });

  test('character mode passes line ends on, combines what it may, and collects a "!" line', () => {
    const items = readAll(['aab\r\n!', 'xy', '\b', '\r\nc!'], (reader) => {
      reader.isCharMode = true;
      reader.combinable = Uint8Array.from({ length: 128 }, (_, code) => Number(code === 97));
    });
    const echoes = ['!', 'xy', '\b \b'].map((text) => ({ kind: 'echo', text }));
    expect(items).toEqual(['aa', 'b', '\r', '\n', ...echoes, '!x', 'c', '!']);
  });

  test('any split of any correct telnet reads the same', () => {
    const byte = fc.oneof(fc.constantFrom(IAC, SB, SE, 0, 8, 10, 13, 0xc3, 0xa4), fc.nat(255));
    const text = fc.array(byte, { maxLength: 30 }).map((bytes) => String.fromCharCode(...bytes));
    const piece = fc.oneof(
      text.map((data) => data.replaceAll('\xff', '\xff\xff')),
      fc.tuple(fc.constantFrom(24, 201), text).map(([option, data]) => subnegotiation(option, data)),
      fc.tuple(fc.constantFrom(DO, WONT), byte).map(([verb, option]) => negotiation(verb, option)),
    );
    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 12 }),
        fc.array(fc.nat(200)),
        fc.boolean(),
        (pieces, cuts, isCharMode) => {
          const prepare = (reader: InputReader) =>
            Object.assign(reader, { isCharMode, allowsEscape: false }).line.setCodec(UTF8);
          const whole = Buffer.from(pieces.join(''), 'latin1');
          const chunks = [0, ...cuts.sort((a, b) => a - b)].map((cut, at) => whole.subarray(cut, cuts[at]));
          expect(readAll(chunks, prepare)).toEqual(readAll([Buffer.concat(chunks)], prepare));
        },
      ),
      SEEDED,
    );
  });

  test('a subnegotiation carries any payload', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 20, min: 235 }), (payload) => {
        const bytes = subnegotiation(201, String.fromCharCode(...payload));
        expect(readAll([bytes])).toEqual([{ kind: 'subnegotiation', option: 201, payload }]);
      }),
      SEEDED,
    );
  });
});

describe('negotiation', () => {
  /** How a peer answers WILL or WONT, given whether it has the option on. Undefined for silence. */
  const PEERS = {
    agrees: (isOn: boolean, wants: boolean) => (isOn === wants ? undefined : wants),
    refuses: (_isOn: boolean, wants: boolean) => (wants ? false : undefined),
    'agrees, and answers everything': (_isOn: boolean, wants: boolean) => wants,
    'refuses, and answers everything': () => false,
  };

  test.each(Object.entries(PEERS))(
    'settles with a peer that %s, however requests and answers cross',
    (name, peer) => {
      fc.assert(
        fc.property(
          fc.array(fc.constantFrom('on', 'off', 'deliver', 'answer'), { maxLength: 30 }),
          (steps) => {
            const [toPeer, toUs]: number[][] = [[], []];
            const options = new TelnetOptions({ negotiate: (verb) => toPeer.push(verb) });
            let peerIsOn = false;
            const act = (step: string) => {
              if (step === 'on' || step === 'off') options.request('local', 1, step === 'on');
              else if (step === 'answer' && toUs.length) options.receive(toUs.shift()!, 1);
              else if (step === 'deliver' && toPeer.length) {
                const answer = peer(peerIsOn, toPeer.shift() === WILL);
                if (answer === undefined) return;
                peerIsOn = answer;
                toUs.push(answer ? DO : DONT);
              }
            };
            steps.forEach(act);
            for (let round = 0; round < 2 * steps.length; round++) ['deliver', 'answer'].forEach(act);
            expect([...toPeer, ...toUs]).toEqual([]);
            const wanted = steps.findLast((step) => step[0] === 'o') === 'on' && name.startsWith('agrees');
            expect([options.isOn('local', 1), peerIsOn]).toEqual([wanted, wanted]);
          },
        ),
        SEEDED,
      );
    },
  );

  test('what was not offered is refused, and a refusal is never answered', () => {
    const sent: number[] = [];
    const options = new TelnetOptions({ negotiate: (verb) => sent.push(verb) });
    for (const verb of [DO, WILL, DONT, WONT]) options.receive(verb, 24);
    expect(sent).toEqual([WONT, DONT]);
  });
});

test('zlib reads each compressed message at once, and the finished stream with its checksum', () => {
  fc.assert(
    fc.property(
      fc.array(fc.uint8Array({ minLength: 1, maxLength: 40_000, size: 'max' }), { maxLength: 3 }),
      (messages) => {
        const compressor = new Compressor();
        const parts: Buffer[] = [];
        messages.forEach((message, index) => {
          parts.push(compressor.compress(message));
          const soFar = Buffer.concat(messages.slice(0, index + 1)).toString('latin1');
          expect(inflate(Buffer.concat(parts).toString('latin1')) === soFar).toBe(true);
        });
        const whole = Buffer.concat([...parts, compressor.finish()]);
        expect(inflateSync(whole).equals(Buffer.concat(messages))).toBe(true);
        expect(compressor.bytesOut).toBe(whole.length);
      },
    ),
    { ...SEEDED, numRuns: 8 },
  );
});
