/** Parts built from a few fakes, without a world, a mudlib or the compiler. */
import { describe, expect, test } from 'vitest';
import { LPC_SIGINT } from '../../driver/constants/signals.ts';
import { LpcObject } from '../../driver/runtime/object.ts';
import { meter, STANDARD_LIMITS } from '../../driver/values/meter.ts';
import { Includes } from '../../driver/world/loading/includes.ts';
import { Objects } from '../../driver/world/objects/objects.ts';
import { Wizard } from '../../driver/world/objects/wizlist.ts';
import { Ending } from '../../driver/world/running/ending.ts';
import { Evaluator } from '../../driver/world/running/evaluator.ts';
import { Signals } from '../../driver/world/running/signals.ts';
import { Scheduler } from '../../driver/world/time/scheduler.ts';
import { FakeClock } from '../support/clock.ts';

const nothing = () => {};
const atOnce = (action) => action();

function objectNamed(name) {
  const empty = { inherits: [], ownVariables: [], variables: [], aliasedSlots: () => [] };
  return new LpcObject({ ...empty, root: { program: empty } }, name);
}

describe('the evaluator', () => {
  function build() {
    const clock = new FakeClock();
    const account = new Wizard('ada');
    const evaluator = new Evaluator({
      config: { callDepth: 50, limits: STANDARD_LIMITS },
      clock,
      log: { beginEvaluation: nothing },
      slow: { limit: 0, start: 0, begin: nothing, end: nothing },
      wizlist: { of: () => account },
      takeOverRuntime: nothing,
    });
    return { evaluator, clock, account };
  }

  test('commits once, after the outermost evaluation and before what waits for it', () => {
    const { evaluator } = build();
    const events = [];
    evaluator.transaction = {
      saveMarked: () => events.push(`save, within: ${evaluator.isEvaluating}`),
      endEvaluation: () => events.push('commit'),
    };
    evaluator.evaluate(() => {
      evaluator.evaluate(() => evaluator.afterEvaluation(() => events.push('follow-up')));
      events.push('outer');
    });
    expect(events).toEqual(['outer', 'save, within: true', 'commit', 'follow-up']);
    expect(evaluator.count).toBe(1);
  });

  test('holds the time still during an evaluation', () => {
    const { evaluator, clock } = build();
    const began = evaluator.time;
    const elapsed = () => evaluator.evaluate(() => evaluator.time - began);
    expect(evaluator.evaluate(() => (clock.stall(5), elapsed()))).toBe(0);
    expect(elapsed()).toBe(5);
  });

  test('bills the ticks to the payer and its uid', () => {
    const { evaluator, account } = build();
    const payer = objectNamed('obj/clock');
    evaluator.run(payer, undefined, () => (meter.ticksUsed += 70));
    expect([payer.ticks, account.totalCost]).toEqual([70, 70]);
  });
});

describe('the ending', () => {
  function build(hasStoreFailed = false) {
    const events = [];
    const ending = new Ending({
      log: { close: () => events.push('log') },
      evaluator: { evaluate: atOnce, whenIdle: atOnce },
      master: { apply: (name, args) => void events.push(`${name}(${args})`) },
      scheduler: { stop: nothing },
      closeUsers: async () => void events.push('users'),
      hasStoreFailed: () => hasStoreFailed,
    });
    return { ending, events };
  }

  test('tells the master, then closes the users, the rest and the log, even if one of the rest fails', async () => {
    const { ending, events } = build();
    ending.atEnd(() => Promise.reject(new Error('stuck')));
    ending.atEnd(() => events.push('database'));
    ending.shutdown(3);
    expect(await ending.finished).toBe(3);
    expect(events).toEqual(['notify_shutdown()', 'users', 'database', 'log']);
  });

  test.each([
    ['lets a shutdown wait', undefined, ['last step', 'notify_shutdown()', 'users']],
    ['lets no crash wait', 'No disk', ['notify_shutdown(No disk)', 'users', 'last step']],
  ])('%s for the steps that postpone it', (_, reason, expected) => {
    const { ending, events } = build();
    ending.postponeDuring(() => {
      ending.shutdown(0, reason);
      events.push('last step');
    });
    expect(events).toEqual(expected);
  });

  test('gives the exit code 1 if the store has failed', async () => {
    const { ending } = build(true);
    ending.shutdown(0);
    expect(await ending.finished).toBe(1);
  });
});

describe('the table of objects', () => {
  function build(answer) {
    const events = [];
    const objects = new Objects({
      config: { isCompat: false },
      evaluator: { afterEvaluation: atOnce, releaseLater: () => events.push('release') },
      prepareDestruct: () => answer,
      isMaster: () => false,
      disconnect: ({ destructed }) => events.push(`disconnect, dead: ${destructed}`),
      forget: () => events.push('forget'),
    });
    const lamp = objectNamed('obj/lamp');
    objects.add(lamp);
    return { objects, lamp, events };
  }

  test('tells the other parts of a destruction while the object still lives', () => {
    const { objects, lamp, events } = build(0);
    objects.destruct(lamp);
    expect(events).toEqual(['disconnect, dead: false', 'forget', 'release']);
    expect(objects.find('/obj/lamp.c')).toBeUndefined();
  });

  test('changes nothing if the master refuses', () => {
    const { objects, lamp, events } = build('It is bolted down.\n');
    expect(() => objects.destruct(lamp)).toThrow('It is bolted down.');
    expect(events).toEqual([]);
    expect(objects.find('/obj/lamp.c')).toBe(lamp);
  });
});

test('the scheduler lets other work in between the slices of a long cycle', () => {
  const clock = new FakeClock();
  const events = [];
  const phase = (...jobs) => ({ beginCycle: nothing, runNext: () => jobs.shift()?.() !== undefined });
  const note = (event) => () => events.push(event);
  const slowJob = () => {
    clock.after(0, note('command'));
    clock.stall(0.05);
    return events.push('slow call_out');
  };
  const scheduler = new Scheduler({
    config: { alarmTime: 2, timersEnabled: true },
    clock,
    evaluator: { time: Math.floor(clock.now() / 1000), activate: nothing },
    wizlist: { decay: nothing },
    heartBeats: phase(note('heart beat')),
    callOuts: phase(slowJob, note('next call_out')),
    fineTimers: { start: nothing },
    resets: phase(note('reset')),
  });
  scheduler.start();
  clock.advance(1);
  expect(events).toEqual(['heart beat', 'slow call_out', 'command', 'next call_out', 'reset']);
});

test.each([
  [0, { name: 'room/paths.h', text: 'beside' }],
  ['/sys/paths.h', { name: 'sys/paths.h', text: 'redirected' }],
  ['../paths.h', { error: "Illegal path '../paths.h'." }],
  [1, { error: "Illegal to include file 'paths.h'." }],
])("an include follows the master's answer %j", (answer, expected) => {
  const headers = { 'room/paths.h': 'beside', 'sys/paths.h': 'redirected' };
  const includes = new Includes({
    hooks: { get: () => 0, text: nothing },
    objects: { shown: (name) => `/${name}` },
    master: { object: undefined, apply: () => answer },
    sources: { readHeader: (name) => headers[name] },
  });
  expect(includes.find('paths.h', false, 'room/hall.c', 'room/hall.c')).toEqual(expected);
});

test.each([
  [false, []],
  [true, [0]],
])('a SIGINT that the master handles stops the game only if there is a store: %s', (hasStore, expected) => {
  const exitCodes = [];
  const signals = new Signals({
    log: { close: nothing },
    evaluator: { evaluate: atOnce },
    ending: { shutdown: (code) => exitCodes.push(code), terminate: nothing },
    master: { apply: (_, [number]) => Number(number === LPC_SIGINT), reload: nothing },
    hasStore,
  });
  signals.receive('SIGINT');
  expect(exitCodes).toEqual(expected);
});
