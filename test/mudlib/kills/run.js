// Several players play the shipped game at random, and it is killed at a random moment. After each start, the world
// must be what the answers have confirmed, with or without each command that was on its way.
// Usage: npm run test:kills -- [ROUNDS [SEED]]. The seed fixes the choices, but not how the players interleave.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { account, PlayedWorld } from '../../support/played-world.js';
import { movesOf, NAMES, ROOMS } from './moves.js';

/** Supplies run out, since there are no resets. */
const ROUNDS_FOR_A_WORLD = 10;
/** A little less than a corpse lasts. */
const CORPSE_MILLISECONDS = 170_000;
const GOODS = {
  ada: ['creel', 'pie'],
  bob: ['lantern', 'knife'],
  cyd: ['gaff', 'pie'],
  dee: ['knife', 'token'],
};

const [rounds = 200, seed = 1] = process.argv.slice(2).map(Number);
assert.ok(
  Number.isInteger(rounds) && rounds > 0 && Number.isInteger(seed),
  'ROUNDS and SEED are whole numbers.',
);

/** Gives a function that picks a whole number below its argument. */
function picker(stream) {
  let state = (seed * 7919 + stream * 104_729) >>> 0;
  return (range) =>
    Math.floor(((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * range);
}

function add(counts, effect) {
  for (const [key, change] of Object.entries(effect)) counts[key] = (counts[key] ?? 0) + change;
  return counts;
}

function newWorld() {
  const records = { claimed: { by: 'ada', time: 0, version: 1 } };
  for (const name of NAMES) {
    const items = GOODS[name].map((item) => ({
      file: `/domains/estuary/items/${item}`,
      state: {},
      contents: [],
    }));
    records[`account/${name}`] = account(1);
    records[`character/${name}`] = { state: { coins: 60 }, settings: { width: 999 }, items, version: 1 };
  }
  const world = new PlayedWorld(records);
  for (const name of NAMES)
    world.write(`players/${name}/audit.c`, readFileSync(new URL('audit.c', import.meta.url)));
  return Object.assign(world, { began: Date.now() });
}

const start = (world) => world.start('--reset-time', '0');

async function audit(world, connection) {
  const rooms = Object.keys(ROOMS).map((room) => `"${room}"`);
  assert.match(await connection.type(`eval "/players/ada/audit"->run(({ ${rooms} }))`), /Result: 0/);
  return JSON.parse(readFileSync(join(world.folder, 'mudlib/players/ada/audit.json'), 'utf8'));
}

/** Plays until the connection ends. Gives the move that has had no answer, if there is one. */
async function play(name, connection, tally, pick) {
  while (!connection.isClosed) {
    const groups = movesOf(name, tally.counts, pick);
    const group = groups[pick(groups.length)];
    const move = group[pick(group.length)];
    const answer = await connection.type(move.line);
    assert.doesNotMatch(answer, /Error|went wrong/, move.line);
    const outcome = move.outcomes.find(([pattern]) => pattern.test(answer));
    if (!outcome && connection.isClosed) return move;
    if (!outcome) continue;
    add(tally.counts, outcome[1]);
    tally.confirmed++;
    tally.verbs.add(move.line.split(' ')[0]);
  }
  return undefined;
}

function check(found, expected, unanswered, isIgnored) {
  let candidates = [expected];
  for (const { outcomes } of unanswered)
    candidates = candidates.flatMap((counts) => [
      counts,
      ...outcomes.map(([, effect]) => add({ ...counts }, effect)),
    ]);
  const differences = candidates.map((counts) =>
    Object.keys({ ...counts, ...found })
      .filter((key) => !isIgnored(key) && (counts[key] ?? 0) !== (found[key] ?? 0))
      .map((key) => `"${key}" is ${found[key] ?? 0}, not ${counts[key] ?? 0}`),
  );
  const fewest = differences.sort((left, right) => left.length - right.length)[0];
  assert.deepEqual(
    fewest,
    [],
    `${fewest.join('; ')}. Unanswered: ${unanswered.map(({ line }) => line).join('; ')}`,
  );
}

const pick = picker(0);
const pickers = NAMES.map((_, index) => picker(index + 1));
const tally = { counts: undefined, confirmed: 0, verbs: new Set() };

async function playWorld(world, count) {
  let unanswered;
  for (let round = 0; ; round++) {
    const began = performance.now();
    assert.ok(await start(world), `The game did not start: ${world.output}`);
    const startTime = performance.now() - began;
    const connections = await Promise.all(NAMES.map((name) => world.logIn(name)));
    const found = await audit(world, connections[0]);
    const mayHaveDecayed = (key) => key.endsWith(' corpse') && Date.now() - world.began > CORPSE_MILLISECONDS;
    if (unanswered) check(found, tally.counts, unanswered, mayHaveDecayed);
    if (round === count) return;

    tally.counts = found;
    const goal = tally.confirmed + 1 + pick(150);
    const playing = Promise.all(
      NAMES.map((name, index) => play(name, connections[index], tally, pickers[index])),
    );
    const isOver = playing.then(() => true);
    while (tally.confirmed < goal && !(await Promise.race([isOver, sleep(2)])));
    await sleep(pick(20));
    await world.kill();
    assert.equal(world.child.signalCode, 'SIGKILL', world.output);
    assert.doesNotMatch(world.output.split('ready for users')[1], /program:|error/i);
    unanswered = (await playing).filter(Boolean);
    // Now and then also while it starts.
    if (pick(5) > 0) continue;
    await Promise.race([start(world), sleep(startTime * (0.6 + pick(40) / 100))]);
    await world.kill();
  }
}

for (let done = 0; done < rounds; done += ROUNDS_FOR_A_WORLD) {
  if (done > 0) console.log(`${done} rounds`);
  const world = newWorld();
  try {
    await playWorld(world, Math.min(ROUNDS_FOR_A_WORLD, rounds - done));
  } finally {
    await world.close();
  }
}
console.log(`Verbs: ${[...tally.verbs].sort().join(' ')}`);
console.log(
  `${rounds} rounds with seed ${seed}, ${tally.confirmed} changes confirmed: none lost, nothing doubled.`,
);
