import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Scene } from '../../driver/web/effects/scene.ts';
import type { Player } from '../mudlib/game.ts';
import { startGame, startQuietGame } from '../mudlib/game.ts';

const DO_GMCP = '\xff\xfd\xc9';
const gmcp = (message: string) => `\xff\xfa\xc9${message}\xff\xf0`;
const DRAWS = DO_GMCP + gmcp('Core.Supports.Set ["Char 1", "Mudlark.Effect 1"]');
const TO_SEDGE = 'd e n e n n'.split(' ');

/** The messages on effects that came with the last answer. */
function messages(player: Player) {
  return [...player.raw.matchAll(/\xff\xfa\xc9(Mudlark\.Effect\.(\w+)) (.*?)\xff\xf0/g)].map(
    ([, name, verb, json]) => ({ name, verb, data: JSON.parse(Buffer.from(json, 'latin1').toString()) }),
  );
}

async function sent(player: Player, line: string) {
  await player.type(line);
  return messages(player).map(({ verb, data }) => `${verb} ${data.id.split('/').at(-1)}`);
}

function watch(player: Player, seconds: number) {
  const scene = new Scene();
  for (const { name, data } of messages(player)) scene.receive(name, { seed: 1, ...data });
  for (let step = 0; step < seconds * 60; step++) scene.step();
  return { scene, particles: scene.sprites.map((sprite) => sprite.particle) };
}

test('rain goes out once to a client that asks for it, and as a line to all', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [await game.logIn('ada', DRAWS), await game.logIn('bob', DO_GMCP)];
  await bob.play(['d', 'A thin rain']);
  expect(messages(bob)).toEqual([]);
  await bob.play(['effects', 'does not draw']);
  await ada.play(['d', 'A thin rain']);
  const { particles } = watch(ada, 3);
  for (const [x, y] of [-19, 19].flatMap((left) => [-19, 19].map((top) => [left, top])))
    expect(particles.some((drop) => Math.hypot(drop.x - x, drop.y - y) < 5)).toBe(true);
  expect(particles.every(({ movey }) => movey > 0.9)).toBe(true);

  for (const line of ['e', 'look', 'w']) expect(await sent(ada, line)).toEqual([]);
  expect(await sent(ada, 'u')).toEqual(['Stop rain']);
  expect(await sent(ada, 'd')).toEqual(['Start rain']);
  expect(await sent(ada, 'effects off')).toEqual(['Stop rain']);
  expect(await sent(ada, 'effects on')).toEqual(['Start rain']);
  game.wait(301);
  expect(await sent(ada, '')).toEqual(['Stop rain']);
  await bob.play(['look', /The rain thins, and stops(?!.*A thin rain)/]);
  game.wait(420);
  expect(await sent(ada, '')).toEqual(['Start rain']);
  await bob.play(['', 'A thin rain']);

  for (const junk of ['', '{', '7', '[7, "", null]']) bob.client.send(gmcp(`Core.Supports.Add ${junk}`));
  bob.client.send(gmcp('core.supports.add ["mudlark.effect 1"]'));
  expect(await sent(bob, '')).toEqual(['Start rain']);
  expect(messages(await game.logIn('ada', DRAWS))).toMatchObject([{ verb: 'Start' }]);
  expect(messages(await game.logIn('ada', DO_GMCP))).toEqual([]);
  expect(game.complaints()).toBe('');
});

test('a player learns the spell, keeps it, and sees by it', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [await game.logIn('ada', DRAWS), await game.logIn('bob')];
  await ada.play(['cast wisp', 'know no spells'], ['help spells', 'ask him about wisps'], ...TO_SEDGE);
  await bob.play(...TO_SEDGE);
  await ada.play(
    ['ask sedge about wisps', 'learnt a spell'],
    ['cast', 'wisp (5 health)'],
    ['cast x', 'no such'],
  );
  await ada.play(['cast wisp', 'Pale green lights']);
  expect(watch(ada, 2).particles.length).toBeGreaterThan(200);
  expect(watch(ada, 6).scene.isEmpty).toBe(true);
  await bob.play(['', /Ada whistles.*Pale green lights/]);
  await ada.play(['score', '25 of 30'], ...Array(4).fill('cast wisp'), ['cast wisp', 'too weak']);
  expect(await sent(ada, 's')).toEqual(['Stop wisps', 'Start rain']);
  await game.stop();

  const next = await startGame(game.folder);
  const [admin, back] = [await next.logInAdmin(), await next.logIn('ada')];
  await admin.play(
    'eval find_player("ada")->heal(99); move_object(find_player("ada"), "/domains/estuary/cellars/wheel_pit");',
  );
  await back.play(['look', 'too dark'], ['cast wisp', 'The Wheel Pit']);
  next.wait(40);
  await back.play('cast wisp');
  next.wait(40);
  await back.play(['look', 'The Wheel Pit']);
  next.wait(21);
  await back.play(['look', /goes out.*too dark/]);
  expect(game.complaints() + next.complaints()).toBe('');
});

test("the manual's example plays, and an emitter names what is wrong with it", async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const wizard = await game.logIn('ada', DRAWS);
  await admin.play('promote ada');
  await admin.play(['man emitter', /add_local_modifier\(.*int\|float most\) Changes each particle/]);
  const manual = readFileSync('doc/effects.md', 'utf8');
  game.write('players/ada/fountain.c', /```c\n([^]*?)```/.exec(manual)![1]);
  const [start, ...others] = manual.match(/^eval .*/gm)!;
  await wizard.play([start, 'Water leaps']);
  const heights = watch(wizard, 3).particles.map(({ z }) => z);
  expect([Math.min(...heights) >= 0, Math.max(...heights) > 10]).toEqual([true, true]);
  const verbs = [];
  for (const line of others) verbs.push(...(await sent(wizard, line)));
  expect(verbs).toEqual(['Move', 'Emit', 'Stop', 'Start'].map((verb) => `${verb} fountain`));
  expect(await sent(wizard, 'update fountain')).toEqual(['Stop fountain', 'Start fountain']);

  for (const [index, [code, complaint]] of [
    ['set_emitter(([ "delaymin": 0.01 ]))', 'Bad delaymin for an effect: expected a number from 0.05'],
    ['set_emitter(([ "emittedparticles": 1 ]))', 'no attribute "emittedparticles"'],
    ['set_emitter(([ "clippingbox": ({ 1 }) ]))', 'an array of 6 numbers'],
    ['set_particle(([ "image": "rain.png" ]))', 'expected "light", "disc"'],
    ['set_particle(([ "ani": "walk" ]))', '"ani" is not supported'],
    ['set_particle(([ "code": "serif@x@a" ]))', 'Bad style'],
    ['set_particle(([ "emitter": "/domains/estuary/effects/wisps" ]))', 'cannot be emitters too'],
    ['add_local_modifier("range", 0, 1, "x", "multiply", 1, 2)', 'expected "replace" or "add"'],
    ['add_emit_modifier("once", 2, 1, "x", "add", 1, 2)', 'Bad second time'],
    ['foreach (int i: 17) add_global_modifier("once", 0, i, "x", "add", 1, 2)', '16 modifiers'],
  ].entries()) {
    game.write(
      `players/ada/bad${index}.c`,
      `#include <mudlib.h>\ninherit EMITTER;\nvoid create() { ${code}; }\n`,
    );
    await wizard.play([`eval "/players/ada/bad${index}"->start(me)`, complaint]);
  }
  await wizard.play('eval here->set(P_EFFECT, "/players/ada/missing")', 'n', ['s', /The Old Quay.*Exits/]);
});
