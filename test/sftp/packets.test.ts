import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LARGEST_PACKET, packet, Reader, Splitter } from '../../driver/sftp/packets.ts';

test('packets read as they were written, wherever the stream is split', () => {
  const fields = fc.tuple(fc.nat(255), fc.nat(), fc.maxSafeNat(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(fc.array(fields), fc.integer({ min: 1, max: 60 }), (sent, step) => {
      const stream = Buffer.concat(
        sent.map(([type, int, long, text]) => packet(type, [int, BigInt(long), text])),
      );
      const splitter = new Splitter();
      const readers = [];
      for (let at = 0; at < stream.length; at += step)
        for (const data of splitter.take(stream.subarray(at, at + step))) readers.push(new Reader(data));
      expect(readers.map((it) => [it.byte(), it.int(), it.long(), it.text()])).toEqual(sent);
    }),
    { seed: 1 },
  );
});

test('a packet that is too long or too short is refused', () => {
  const head = packet(5, [Buffer.alloc(LARGEST_PACKET)]).subarray(0, 4);
  expect(() => [...new Splitter().take(head)]).toThrow('A packet has over 262144 bytes.');
  expect(() => new Reader(Buffer.of(0, 0, 0, 9, 1)).text()).toThrow('cut short');
  expect(() => new Reader(Buffer.of(0, 0, 0, 1, 0xe4)).text()).toThrow('must be in UTF-8');
});
