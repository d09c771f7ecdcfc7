import { expect, test } from 'vitest';
import { startGame } from '../mudlib/game.ts';
import { FERRY, importer, OSIERS } from './areas.ts';

test(
  'an imported area plays, and joins one that comes later in another domain',
  { timeout: 120_000 },
  async () => {
    const { run, world } = importer();
    expect(await run({ 'ferry.are': FERRY })).toMatch(
      /2 mobprogs[^]*now comments: .*"eclipse"[^]*Exit code 0/,
    );
    let game = await startGame(world);
    const admin = await game.logInAdmin();
    const ada = await game.logIn('ada');
    await admin.play(
      ['goto fen:999', 'No imported domain of that name has a room of that number'],
      ['goto fen:100', /The Landing.*is not, and a hut.*A woman is selling buns from a tray/],
      ['help tolls', 'Staff set the tolls'],
      'trans ada',
    );
    await ada.play(
      ['look notice', 'It says "No \\ credit" in %^RED%^ and in green. See /secure/master.'],
      ['look north', 'a hatch in place of a door'],
      ['areas here', '{ 1 5} Wren The Ferry (built by Wren)'],
      ['help the crossing', 'when the ferryman likes'],
      ['help tolls', 'There is no help on that'],
      ['squelch woman', 'You squelch at her.'],
      ['list', /currant bun +6 pence/],
      ['buy bun', 'You buy a currant bun for 6 pence'],
      ['say oars', /Have a bun instead.*gives you a currant bun/],
      ['unlock flap', 'You have no key'],
      ['east', 'A newt sits in a bootprint. (2 of them)'],
      ['east', 'You cannot go that way'],
    );
    for (let newt = 0; newt < 2; newt++) {
      await ada.play(['kill newt', 'You attack the newt']);
      game.wait(40);
      await ada.play(['get all from corpse', '7 pence']);
    }
    await ada.play('west', ['unlock flap', 'You unlock the hatch'], 'open north', [
      'north',
      'A locker is bolted',
    ]);
    await ada.play(['unlock locker', 'You unlock the locker'], 'open locker', [
      'get oar from locker',
      'ash oar',
    ]);
    await ada.play(['wield oar', 'ash oar'], ['look oar', 'worn thin'], 'south', ['value oar', '20 pence']);
    expect(await admin.type('eval find_player("ada")->query_modifier("str")')).toMatch(/\b2\b/);
    await ada.play('east');

    await run({ 'osiers.are': OSIERS }, 'beds');
    game.wait(2);
    await ada.play(['east', /The Osier Beds.*The cutter nods to Ada/], ['look cutter', 'has a billhook.']);
    await admin.play('goto beds:200', [
      'eval present("cutter", here)->query_equipped("weapon")',
      'items/200',
    ]);
    await ada.play(['west', 'The Towpath']);
    expect(game.complaints()).toBe('');

    await game.stop();
    game = await startGame(world);
    const again = await game.logIn('ada');
    await again.play(['i', 'ash oar'], ['east', 'The Osier Beds'], ['look cutter', 'has a billhook.']);
    await again.play('west', 'west', 'north', ['look in locker', 'It holds nothing']);
    game.wait(1000);
    await again.play('unlock locker', 'open locker', ['look in locker', 'It holds an ash oar.']);
    await again.play('unlock south', 'open south', 'south', ['give oar to woman', "The Ferryman's Hut"]);
    expect(game.complaints()).toBe('');
  },
);
