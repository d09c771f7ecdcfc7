import { expect, test } from 'vitest';
import { crash } from '../restarts.ts';
import { AREA, gather, hand, heir, place, run, spawn, startVillage } from './village.ts';

test('rooms without coordinates are mapped by their exits, and keep their places', async () => {
  const { game, maud, ada } = await startVillage();
  await ada.type('map');
  // eslint-disable-next-line no-control-regex
  expect(
    ada.raw
      .replace(/\x1b\[[\d;]*m/g, '')
      .split('\r\n')
      .slice(-5, -1),
  ).toEqual(['    [#]     [T]', '     |     /', '[#]-[@]-[+>', '@ you, T forest, # indoors, + road']);
  await ada.play(['map list', '1 north, 2 east: The Wood']);
  const where = (room: string) =>
    `eval sprintf("%@3d", "/daemons/atlas"->query_coordinates(load_object("${AREA}/${room}")))`;
  await maud.play([where('green'), ' 0 0 0'], [where('wood'), ' 2 1 0'], [where('cave'), ' 1 0 -1']);
  const next = await crash(game);
  await next.maud.play([where('kennels'), ' -1 0 0'], [where('wood'), ' 2 1 0']);
  expect(next.game.complaints()).toBe('');
});

test('the weather and the sun are told outdoors, and some places are dark at night', async () => {
  const { game, maud, ada, bob } = await startVillage({
    weather: heir('CLIMATE', 'set_cycle(({ SKY_CLOUDLESS, 1500, SKY_STORM, 60 }));'),
    wood: place(
      'The Wood',
      'set(P_TERRAIN, "forest"); set_climate("weather"); set_room_flag("dark_at_night");',
    ),
  });
  await gather(maud, 'lane');
  await bob.play('d', ['weather', 'cannot see the sky']);
  await ada.play(['weather', /It is \w+, in \w+\. .*, and .*/], 'ne', ['weather', 'The sky is clear']);
  const until = async (hour: number) =>
    Number(/Result: (\d+)/.exec(await run(maud, `"/daemons/calendar"->seconds_until(${hour})`))![1]);
  const [toNight, toNoon] = [await until(23), await until(12)];
  const looks = {
    [toNight]: /11:0\d at night.*too dark/,
    [toNoon]: /12:0\d in the afternoon.*The Wood/,
  };
  let waited = 0;
  let heard = '';
  for (const [seconds, expected] of Object.entries(looks)) {
    game.wait(Number(seconds) - waited);
    waited = Number(seconds);
    const answer = (await ada.type('time')) + (await ada.type('look'));
    expect(answer).toMatch(expected);
    heard += answer;
  }
  game.wait(1510 - waited);
  heard += await ada.type('weather');
  for (const line of [
    'The sun goes down',
    'The sun comes up',
    'Lightning flickers',
    'thunderstorm is overhead',
  ])
    expect(heard).toContain(line);
  expect(await bob.type('look')).toMatch(/^(?!.*(The sun|Lightning)).*The Cave/);
  expect(game.complaints()).toBe('');
});

test('furniture has seats and comfort, a fountain never runs dry, and a shop values things', async () => {
  const { game, maud, ada, bob } = await startVillage({
    stool: heir(
      'FURNITURE',
      'set(P_SHORT, "a stool"); set(P_POSTURES, ({ "sitting" })); set(P_HEALTH_RATE, 200);',
    ),
    well: heir('FOUNTAIN', 'set(P_SHORT, "a well"); set(P_HEALING, 5);'),
  });
  await spawn(maud, 'stool');
  await spawn(maud, 'well');
  await ada.play(['sleep on stool', 'not made for that'], ['sit on stool', 'on the stool']);
  await bob.play(['sit on stool', 'no more room'], ['look stool', 'Ada is on it']);
  expect(await run(maud, 'here->query_recovery_rate(find_player("ada"))')).toContain('Result: 200');
  await ada.play('e', 'w');
  await bob.play(['sit on stool', 'You sit down on the stool']);

  await run(maud, 'find_player("ada")->set(P_HP, 3)');
  await ada.play(['drink from well', 'You drink water from the well'], ['drink', 'You drink water']);
  expect(await run(maud, 'find_player("ada")->query(P_HP)')).toContain('Result: 8');
  await hand(maud, 'ada', 'bone');
  await ada.play(['value bone', 'This is no shop'], 'w', [
    'value bone',
    'You would get 2 pence for the bone',
  ]);
  expect(game.complaints()).toBe('');
});

test("a room's chest stays as it was left through a crash, and is locked again at a reset", async () => {
  const { game, maud, ada } = await startVillage({
    chest: heir(
      'CONTAINER',
      'set(P_SHORT, "a chest"); set(P_CAPACITY, 9); set_lid(DOOR_LOCKED, "small key");',
    ),
    cave: place('The Cave', 'add_supply("chest");'),
  });
  await gather(maud, 'cave');
  await hand(maud, 'ada', 'bone');
  await ada.play(
    ['open chest', 'The chest is locked'],
    ['unlock chest', 'no key'],
    ['put bone in chest', 'is locked'],
  );
  await hand(maud, 'ada', 'key');
  await ada.play(
    ['unlock chest', 'You unlock'],
    ['open chest', 'You open'],
    ['put bone in chest', 'You put'],
  );
  const next = await crash(game);
  await next.maud.play(['look chest', 'It holds a bone']);
  next.game.wait(3700);
  await next.maud.play(['look chest', /^(?!.*bone).*The chest is locked/]);
});

test('man has a page on each service', async () => {
  const { maud } = await startVillage();
  await maud.play(
    ['man groups', /int form_group.*object query_master/],
    ['man vault', /^(?!.*string withdraw).*int pay_in/],
    ...['atlas', 'calendar', 'clans', 'marriages', 'pets', 'quest_log'].map(
      (name) => [`man ${name}`, `/${name}.c `] as [string, string],
    ),
    ['man P_COORDINATES', 'east, north, up'],
    ['man set_room_flag', 'no_recall'],
  );
});
