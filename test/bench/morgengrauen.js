// A session in the MorgenGrauen mudlib: five new characters, and a wizard who has orcs fight before them.
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { friendOf, NAMES, PASSWORD } from './player.js';
import { here } from './support.js';

const GIFTS = {
  umhang: '/doc/beispiele/misc/bspruest1',
  knueppel: '/doc/beispiele/misc/bspwaffe1',
  fackel: '/items/fackel',
  seil: '/items/seil',
};

/** One player's round: each command, and a part of its answer. */
const script = (friend) => [
  ['schau', 'Der grosse Raum'],
  ['i', 'Umhang'],
  [`sage Hallo ${friend}, kommst Du mit in den Zauberwald? Dort soll es viel zu sehen geben.`, 'Du sagst'],
  [`unt ${friend}`, 'absolut fit'],
  [`winke ${friend}`, 'Du winkst'],
  ['trage umhang', 'Du ziehst den Umhang an'],
  ['unt boden', 'Dielen'],
  ['info', 'Rasse'],
  ['wirf seil weg', 'Du laesst das Seil fallen'],
  ['nimm seil', 'Du nimmst das Seil'],
  ['konstrukt', 'Konstrukt'],
  ['bsp', 'Schreibzimmer'],
  ['unt schreibtisch', 'Staubschicht'],
  [`teile ${friend} mit Ich bin gleich wieder da.`, 'Du teilst'],
  ['konstrukt', 'Konstrukt'],
  ['zauberwald', 'Waldweg'],
  ['rieche', 'Duft'],
  ['unt fackel', 'Fackel'],
  ['tanzze', 'Wie bitte?'],
  ['wer', 'Jof'],
  ['konstrukt', 'Konstrukt'],
  ['gilde', 'Der grosse Raum'],
  ['grinse', 'Du grinst'],
  ['kurzinfo', 'Gesundheit'],
  ['ziehe umhang aus', 'Du ziehst den Umhang aus'],
  ['hilfe sage', 'KOMMANDO'],
  ['ausgaenge', 'sichtbare Ausgaenge'],
  ['save', ''],
];

const COMBAT_ROUNDS = 6;
/**
 * With many more deaths, destructed objects outnumber the few that live here. LDMud then sweeps all its data
 * after each command, which triples its time and would not happen in a real game.
 */
const ROUNDS_OF_A_FIGHT = 10;

async function logIn(player, answers) {
  await player.logIn(answers);
  await player.send('zeilen 0', 'Zeilenzahl');
}

/** @type {import('./games.js').Game} */
export const MORGENGRAUEN = {
  title: 'MorgenGrauen',
  variable: 'MG_MUDLIB',
  question: 'Wie heisst Du',

  prepare(mudlib) {
    mkdirSync(join(mudlib, 'data/secure/ARCH'), { recursive: true });
    cpSync(here('morgengrauen'), join(mudlib, 'players/jof'), { recursive: true });
  },

  async gather(wizard, arrive) {
    await logIn(wizard, ['jof', 'jof@example.org', 'm']);
    await wizard.send('clone /players/jof/referee', 'erzeugt');
    // A call_out adds this exit.
    while (!(await wizard.send('ausgaenge')).includes('konstrukt')) await sleep(200);
    for (const name of NAMES) {
      await logIn(await arrive(), ['neu', name, PASSWORD, PASSWORD, 'ja', '1', `${name}@example.org`, 'w']);
      for (const [gift, file] of Object.entries(GIFTS)) {
        await wizard.send(`clone ${file}`, 'erzeugt');
        await wizard.send(`gib ${gift} an ${name}`, 'Du gibst');
      }
    }
    await wizard.send('bench-begin', 'Ein Ork kommt an');
  },

  *commands([wizard, ...players]) {
    for (let round = 0; ; round++) {
      for (const [index, player] of players.entries()) {
        for (const step of script(friendOf(index))) yield [player, ...step];
      }
      for (let blow = 0; blow < COMBAT_ROUNDS; blow++) yield [wizard, 'bench-fight', 'einen Ork'];
      if (round % ROUNDS_OF_A_FIGHT === 0) {
        yield [wizard, 'bench-finish', 'faellt tot zu Boden'];
        yield [wizard, 'bench-begin', 'Ein Ork kommt an'];
      }
    }
  },
};
