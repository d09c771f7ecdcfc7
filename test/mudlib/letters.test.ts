import { expect, test } from 'vitest';
import { startGame, startQuietGame } from './game.ts';

test('a subject that is too long is refused before anything is written, and none is cut', async () => {
  const game = await startQuietGame();
  const ada = await game.logIn('ada');
  const longest = `%^${'x'.repeat(67)}y`;
  await ada.play('screen 200 50', 'mail ada', [
    `${longest}z`,
    /at most 70 characters, and that has 71. Subject: $/,
  ]);
  await ada.play(longest, '', '', '.', 'mail reply 1', '', '', '.', ['mail', `Re: ${longest} `]);
  await ada.play([`board post ${longest}z`, /at most 70 characters.*> $/], `board post ${longest}`, '.');
  await ada.play('board reply 1', '.', ['board', `Re: ${longest} `]);
  await ada.play([`say ${'x'.repeat(900)}`, 'A command has at most 900 bytes']);
});

test('a forward that leaves something out says so to both sides', async () => {
  const game = await startQuietGame();
  const ada = await game.logIn('ada');
  const write = ['', '', 'word '.repeat(1590), '.'];
  await ada.play('screen 200 1000', 'mail ada', 'Long', ...write, 'mail forward 1 ada', ...write);
  await ada.play('mail forward 3 ada', ...write, [
    'mail forward 5 ada',
    'Only its beginning will be forwarded',
  ]);
  await ada.play('', '', '.', ['mail read 7', /\.\.\. > $/]);
});

test('mail has copies, blind copies, replies, forwards and folders', async () => {
  const game = await startQuietGame();
  const [ada, bob, cy, di] = await Promise.all(['ada', 'bob', 'cy', 'di'].map((name) => game.logIn(name)));
  await ada.play(['mail nobody', 'no character called Nobody'], ['mail bob', 'Subject:'], ['Tides', 'Cc:']);
  await ada.play(
    ['cyy', /no character.*Cc:/],
    ['cy', 'Bcc:'],
    'di',
    'Low water at six.',
    ['.', 'Sent.'],
    ['mail list sent', 'To Bob Tides'],
  );
  await bob.play(['', 'new mail from Ada'], ['mail', '1 new Ada Tides']);
  for (const reader of [bob, di])
    await reader.play([
      'mail read',
      /From: Ada To: Bob Cc: Cy Date: [\d :-]+Subject: Tides Low water at six/,
    ]);
  await bob.play(['mail', '1 Ada Tides'], 'mail replyall 1', '', '', 'I will come.', ['.', 'Sent.']);
  await cy.play(['mail', /Tides.*Bob Re: Tides/]);
  await di.play(
    ['mail read', 'no unread mail'],
    'mail forward 1 cy',
    '',
    '',
    'See below.',
    '.',
    'mail reply 1',
    '',
    '',
    'x',
    ['~q', 'Abandoned'],
  );
  await cy.play(
    ['mail read 3', /Fwd: Tides See below.*Low water at six/],
    ['mail move 3 keep', 'Moved'],
    ['mail delete 1', 'Deleted'],
  );
  await cy.play(
    ['mail folders', 'inbox (1) and keep (1)'],
    ['mail list keep', 'Fwd'],
    ['mail read 1', 'no such letter'],
  );
  await game.stop();
  expect((await (await startGame(game.folder)).logIn('cy')).welcome).toContain('You have unread mail');
});

test('boards have groups, access levels and unread marks', async () => {
  const game = await startQuietGame();
  const [admin, ada] = [await game.logInAdmin(), await game.logIn('ada')];
  await ada.play('n', 'n', 'w', ['read board', 'no notes'], 'post Lost: one boot', 'Left foot.', [
    '.',
    'Posted as note 1',
  ]);
  await ada.play(
    ['board announcements post Hi', 'may not post'],
    ['board building', 'no such group'],
    ['boards', /^(?!.*building).*announcements/],
  );
  await admin.play(
    ['boards', 'general 1 notes, 1 unread'],
    ['board read', /By Ada.*Left foot/],
    ['boards', 'general 1 notes, 0 unread'],
  );
  await admin.play('board reply 1', 'Found it.', '.', ['boards set guild player wizard', 'is set']);
  await ada.play(
    ['read board', '1 Ada Lost: one boot 2 new Maud Re: Lost'],
    ['read 2', 'Found it'],
    ['board remove 2', 'no such note'],
  );
  await ada.play(['boards', /guild.*read only/], ['boards set guild player player', 'Only an admin']);
  await admin.play(['board remove 1', 'Removed']);
  expect(game.complaints()).toBe('');
});
