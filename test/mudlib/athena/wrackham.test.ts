import { expect, test } from 'vitest';
import { startGame } from '../game.ts';

test("Wrackham's scripts", async () => {
  const game = await startGame();
  const ada = await game.logInAdmin();
  await ada.play(
    'n',
    'n',
    ['look at stall', 'Turnips, a jar'],
    'talk to stall',
    ['1', 'How many?'],
    ['2', 'You hand over 2 pence. You get two turnips.'],
    'talk to stall',
    ['2', 'You get a turnip'],
    ['talk to stall', 'MAUD, 1d.'],
    ['2', 'You hand over 1 penny'],
    ['e', /Tansy Reeve/],
    ['talk to tansy', 'cuts a hole'],
    ['', '1. Ask about the fog'],
    ['1', 'Maud Tolliver'],
    ['3', 'What am I?'],
    ['a sponge', 'better than what he said'],
    '3',
    ['A net!', /You get a twist of cockles(?!.*chuckling)/],
    ['eval present("gull", here)->hurt(99, me)', "Tansy Reeve says: That's twopence"],
    ['2', '1 notch cut'],
    ['3', 'You get 2 pence'],
    ['3', 'another place'],
  );
  game.wait(182);
  await ada.play(
    ['e', 'A fat herring gull appears'],
    ['buy cockles', 'for 2 pence'],
    'e',
    ['talk to post', /The water is [^.]+\. > $/],
    'e',
    ['talk to post', 'PUNT TO THE QUAY'],
    ['enter punt', 'The Old Quay'],
  );
  expect(game.complaints()).toBe('');
});

test('the example works as the manual says, and outlasts an update of the engine', async () => {
  const game = await startGame();
  const ada = await game.logInAdmin();
  await ada.play(
    'home',
    'cp /doc/examples/ferryman.npc ~',
    ['athena load ferryman.npc', 'Loaded'],
    ['talk to ferryman', 'Crossing number 1'],
    ['update /languages/athena/model /languages/athena/figure /daemons/athena', /Updated.*Updated.*Updated/],
    ['1', /You hand over 2 pence.*The Old Quay/],
    'home',
    ['talk to ferryman', 'Crossing number 2'],
    ['athena load ferryman.npc', 'Loaded'],
    ['talk to ferryman', 'Crossing number 2'],
  );
  expect(game.complaints()).toBe('');
});
