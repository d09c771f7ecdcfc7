import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Coroutine } from '../../driver/runtime/coroutine.ts';
import { FunctionDefinition } from '../../driver/runtime/function.ts';
import { Instance } from '../../driver/runtime/instance.ts';
import { Program } from '../../driver/runtime/program.ts';
import { peek } from '../../driver/values/growing.ts';
import { Mapping } from '../../driver/values/mapping.ts';
import { STANDARD_LIMITS } from '../../driver/values/meter.ts';
import { Ref } from '../../driver/values/reference.ts';
import { Bytes, Float, LpcSymbol } from '../../driver/values/value.ts';
import { ByteReader, ByteWriter } from '../../driver/world/snapshot/bytes.ts';
import { startWorld } from '../support/world.ts';
import { lpc, restarted } from './support.ts';

const FILES = { 'thing.c': lpc('thing.c'), 'item.c': lpc('item.c'), 'builder.c': lpc('builder.c') };
const config = { callDepth: 600, resetTime: 0, limits: { ...STANDARD_LIMITS, evalCost: 50_000_000 } };
const steps = fc.array(fc.tuple(fc.nat(33), fc.nat(99), fc.nat(99)), { minLength: 40, maxLength: 90 });

function build(list, mud = startWorld(FILES, config)) {
  for (const step of list) mud.call('builder', 'step', ...step);
  return mud;
}

/** Caches, emitted code, and what a lambda derives from its source. */
const DERIVED = new Set([
  'key',
  'code',
  'queueIndex',
  'constants',
  'seen',
  'lastEdit',
  'entries',
  'slotInProgram',
]);

/** All that the objects lead to, field by field, with a number for each thing that has an identity. */
function structureOf({ world }) {
  const numbers = new Map();
  const show = (item) => {
    if (typeof item !== 'object' || item === null) return typeof item === 'function' ? 'function' : item;
    if (item instanceof Float || item instanceof Bytes || item instanceof LpcSymbol) return item;
    if (item.kind === 'lvalue' && !(item instanceof Ref)) return show(peek(item));
    if (item instanceof Program) return `${item.name} #${item.id}`;
    if (item instanceof Instance) return `${item.program.name} at ${item.bases}`;
    if (item instanceof FunctionDefinition) return item.name;
    if (/^_?(Efun|LpcType|StructType|SimulSite)$/.test(item.constructor.name)) return item.name ?? item.text;
    if (item.constructor === Object || item.constructor.name === 'Target') return fieldsOf(item);
    return { node: numbers.get(item) ?? numbers.set(item, numbers.size).size - 1 };
  };
  const fieldsOf = (item) => {
    if (item instanceof Coroutine) return item.current() && show(item.saveState().held).node;
    if (item instanceof Mapping)
      return [
        item.width,
        ...[...item.stored()].map(([key, stored]) => [
          show(key),
          item.width > 1 ? stored.map(show) : show(stored),
        ]),
      ];
    const fields = Object.entries(item).filter(([name]) => !DERIVED.has(name));
    return [item.constructor.name, ...fields.map(([name, value]) => [name, show(value)])];
  };
  show(world.objects.newest);
  for (const { handler, args } of world.scheduler.callOuts.all()) [handler, args].forEach(show);
  const structure = [];
  for (const [item] of numbers) structure.push(fieldsOf(item));
  return structure;
}

test('a random world is the same after a round trip, node for node', () => {
  fc.assert(
    fc.property(steps, (list) => {
      const mud = build(list);
      const structure = structureOf(restarted(mud, { config }));
      expect(structure.length).toBeGreaterThan(20);
      expect(structure).toEqual(structureOf(mud));
    }),
    { seed: 17, numRuns: 25, endOnFailure: true },
  );
});

test('a random world goes on after restarts as it does without', () => {
  const live = (lists, between) => {
    let mud = build([
      [10, 0, 0],
      [11, 0, 0],
    ]);
    return lists.map((list) => {
      mud = between(build(list, mud));
      mud.clock.advance(3);
      return mud.call('builder', 'describe');
    });
  };
  fc.assert(
    fc.property(fc.array(steps, { minLength: 3, maxLength: 3 }), (lists) => {
      const resumed = live(lists, (mud) => restarted(mud, { config }));
      expect(resumed).toEqual(live(lists, (mud) => mud));
    }),
    { seed: 18, numRuns: 15, endOnFailure: true },
  );
});

test('numbers and texts come back, wherever the blocks end', () => {
  const item = fc.oneof(
    fc.maxSafeNat().map((value) => ['count', value]),
    fc.double().map((value) => ['double', value]),
    fc
      .tuple(
        fc.string({ unit: fc.constantFrom('a', '\0', 'ÿ', 'ā', '\ud800') }),
        fc.constantFrom(1, 1, 1, 90_000),
      )
      .map(([text, times]) => ['text', text.repeat(times)]),
  );
  fc.assert(
    fc.property(fc.array(item, { maxLength: 30, size: 'max' }), (items) => {
      const blocks = [];
      const writer = new ByteWriter((block) => blocks.push(Buffer.from(block)));
      for (const [kind, value] of items) writer[kind](value);
      writer.flush();
      const reader = new ByteReader(blocks);
      expect(items.every(([kind, value]) => Object.is(reader[kind](), value))).toBe(true);
    }),
    { seed: 19, numRuns: 20 },
  );
});
