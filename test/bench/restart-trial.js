// Plays a sign-up, a fight and the editor in real mudlibs, with a restart after every line. It checks each answer.
//
//     npm run test:restarts
//
// It takes $MG_MUDLIB, $UNITOPIA_MUDLIB and the lp-245 in $LDMUD_SRC, as far as they are set.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MORGENGRAUEN } from './morgengrauen.js';
import { PASSWORD, Player } from './player.js';
import { ask, SUPERVISED } from './supervised.js';
import { MUDLARK, withDriver } from './support.js';
import { UNITOPIA } from './unitopia.js';

const { MG_MUDLIB, UNITOPIA_MUDLIB, LDMUD_SRC } = process.env;
const TEXT = 'typed across restarts';
const editing = (player) => [
  [player, 'a', '*'],
  [player, TEXT, '*'],
  [player, '.', ':'],
  [player, '1p', TEXT],
  [player, 'x', '1 lines'],
];

/** These mudlibs get their first wizard by an edit of the save file. */
const promoting = (saveFile, home, level) => (mudlib) => {
  const file = join(mudlib, saveFile);
  writeFileSync(file, readFileSync(file, 'latin1').replace(/^level \d+$/m, `level ${level}`), 'latin1');
  mkdirSync(join(mudlib, home), { recursive: true });
};

/** A step is a player, what it types or else undefined, and what it then reads. The player `null` is the admin, who changes files. */
const GAMES = [
  {
    title: 'MorgenGrauen',
    source: MG_MUDLIB,
    options: '-Msecure/master -E 1500000',
    prepare: MORGENGRAUEN.prepare,
    file: 'players/jof/note',
    steps: [
      [0, undefined, 'Wie heisst Du'],
      [0, 'jof', 'EMail'],
      [0, 'jof@example.org', 'weiblich'],
      [0, 'm', '>'],
      [1, undefined, 'Wie heisst Du'],
      [1, 'neu', 'Name'],
      [1, 'anna', 'Passwort'],
      [1, PASSWORD, 'Passwort'],
      [1, PASSWORD, 'Spiel'],
      [1, 'ja', 'Mensch'],
      [1, '1', 'EMail'],
      [1, 'anna@example.org', 'weiblich'],
      [1, 'w', '>'],
      [0, 'clone /doc/beispiele/ssp/mon/ork', 'erzeugt'],
      [1, 'toete ork', 'greifst'],
      [1, undefined, 'Ork'],
      [1, undefined, 'Ork'],
      [0, 'ed /players/jof/note', ':'],
      ...editing(0),
      [0, 'teile anna mit fertig', 'Du teilst'],
      [1, undefined, 'fertig'],
    ],
  },
  {
    title: 'UNItopia',
    source: UNITOPIA_MUDLIB,
    options: '-Msecure/master -E 1500000 -DADMINS=({"anna"})',
    prepare: UNITOPIA.prepare,
    file: 'w/anna/note',
    steps: [
      [0, undefined, 'Wie lautet Dein Name'],
      [0, 'anna', 'Passwort'],
      [0, PASSWORD, 'Passwort'],
      [0, PASSWORD, 'weiblich'],
      [0, 'w', 'Mail'],
      [0, 'keine', 'Kathedrale'],
      [1, undefined, 'Wie lautet Dein Name'],
      [1, 'bruno', 'Passwort'],
      [1, PASSWORD, 'Passwort'],
      [1, PASSWORD, 'weiblich'],
      [1, 'm', 'Mail'],
      [1, 'keine', 'Kathedrale'],
      [0, 'ende', ''],
      [null, promoting('var/players/a/anna.o', 'w/anna', 25)],
      [0, undefined, 'Wie lautet Dein Name'],
      [0, 'anna', 'Passwort'],
      [0, PASSWORD, '>'],
      [0, 'zauberstab', 'auberstab'],
      [0, 'ed /w/anna/note', ':'],
      ...editing(0),
      [1, 'westen', 'Portal'],
      [0, 'westen', 'Portal'],
      [0, 'zerschaffe /obj/monster', '> '],
      [0, 'lege monster hin', '> '],
      [1, 'attackiere monster', 'Monster'],
      [1, undefined, 'Monster'],
    ],
  },
  {
    title: 'lp-245',
    source: LDMUD_SRC && join(LDMUD_SRC, 'mud/lp-245'),
    options: '--compat -Mobj/master',
    file: 'players/ada/note',
    steps: [
      [0, undefined, 'What is your name'],
      [0, 'ada', 'Password'],
      [0, PASSWORD, 'again'],
      [0, PASSWORD, 'email'],
      [0, 'none', 'female'],
      [0, 'f', 'Welcome'],
      [0, 'south', 'green'],
      [0, 'east', 'track'],
      [0, 'east', 'road'],
      [0, 'north', 'Beggar'],
      [0, 'kill beggar', '>'],
      [0, undefined, 'Beggar'],
      [0, undefined, 'Beggar'],
      [0, 'quit', 'Saving'],
      [null, promoting('players/ada.o', 'players/ada', 21)],
      [1, undefined, 'What is your name'],
      [1, 'ada', 'Password'],
      [1, PASSWORD, '>'],
      [1, 'ed /players/ada/note', ':'],
      ...editing(1),
    ],
  },
];

async function play(run, { steps, file }) {
  const players = [];
  const pauses = [];
  await run.expect(/ready for users/);
  for (const [number, line, expected] of steps) {
    if (number === null) {
      line(run.mudlib);
    } else {
      const player = (players[number] ??= new Player(run, []));
      if (line !== undefined) player.text = '';
      if (line !== undefined) player.socket.write(`${line}\r\n`);
      const answer = await player.read(expected);
      if (process.env.VERBOSE) console.log(`${number} ${line} => ${JSON.stringify(answer.slice(-300))}`);
    }
    if (line === 'ende') delete players[number];
    pauses.push((await ask(run, 'restart')).pause_ms);
  }
  for (const { socket } of players) socket.destroy();
  if (readFileSync(join(run.mudlib, file), 'utf8') !== `${TEXT}\n`)
    throw run.failure('has not saved the text');
  if (/Driver bug|has ended/.test(run.output)) throw run.failure('has lost something');
  return pauses;
}

for (const game of GAMES.filter(({ source, title }) => source && title.includes(process.argv[2] ?? ''))) {
  const pauses = await withDriver(MUDLARK, { ...game, options: `${game.options} ${SUPERVISED}` }, (run) =>
    play(run, game),
  );
  console.log(
    `${game.title}: played on through ${pauses.length} restarts; the longest pause was ${Math.max(...pauses)} ms.`,
  );
}
