// A session in the UNItopia mudlib: five new characters and a guest.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { friendOf, NAMES, PASSWORD } from './player.js';

/** The hosts that the mudlib would call on its own. */
const LISTS_OF_HOSTS = ['static/adm/PORTALS', 'static/adm/INETD_HOSTS'];

/** One player's round: each command, and a part of its answer. How umlauts arrive depends on the locale. */
const script = (friend) => [
  ['schau', 'Kathedrale von Tadmor'],
  [`sage Hallo ${friend}, kommst Du mit ins Rathaus? Dort soll es viel zu sehen geben.`, 'Du sagst'],
  [`betrachte ${friend}`, 'topfit'],
  [`winke ${friend}`, 'Du winkst'],
  ['betrachte stein', 'Gedenktafel'],
  ['lies schild', 'Kloster'],
  ['spielstand', 'Ausdauerpunkte'],
  ['betrachte uhr', 'Es ist jetzt'],
  ['norden', 'geschlossene'],
  ['westen', 'Portal des Rathauses'],
  ['nimm messer', 'Du nimmst das Messer'],
  ['i', 'Ein Messer'],
  ['betrachte messer', 'scharfes Messer'],
  ['norden', 'Foyer des Rathauses'],
  ['rieche', 'Du riechst'],
  ['wer', 'Insgesamt'],
  ['sueden', 'Portal des Rathauses'],
  ['lege messer hin', 'Du legst'],
  ['lies tafel', 'HAUSIEREN'],
  ['osten', 'Kathedrale von Tadmor'],
  ['tanzze', 'Wie bitte?'],
  ['grinse', 'Du grinst'],
  [`finger ${friend}`, 'eingeloggt'],
  ['ich denkt lange nach.', 'denkt lange nach'],
  ['hilfe sage', 'Unterhaltung'],
  ['einstellungen', 'Farben'],
  ['q', ''],
  ['sichern', 'Ok.'],
];

const GUEST_SCRIPT = [
  ['hilfe', 'Kommandos'],
  ['schau', 'Kathedrale von Tadmor'],
  ['sage Ich schaue mich nur um.', 'Du sagst'],
  ['lache', 'Lachen'],
  ['i', 'Du hast'],
  ['ap', ' ZP'],
];

/** If the file is a link, what it points to stays. */
function replace(file, text) {
  rmSync(file, { force: true });
  writeFileSync(file, text, 'latin1');
}

const logIn = (player, answers) => player.logIn(answers, { marksAtOnce: true });

/** @type {import('./games.js').Game} */
export const UNITOPIA = {
  title: 'UNItopia',
  variable: 'UNITOPIA_MUDLIB',
  question: 'Wie lautet Dein Name',

  prepare(mudlib) {
    if (!existsSync(join(mudlib, 'static/adm/LOAD_AT_STARTUP'))) {
      // The mudlib's own script makes its folders, but expects this one.
      mkdirSync(join(mudlib, 'var'), { recursive: true });
      spawnSync('sh', ['doc/driver/setup_mudlib'], { cwd: mudlib, stdio: 'ignore' });
    }
    rmSync(join(mudlib, 'var/INETD_HOSTS.o'), { force: true });
    for (const list of LISTS_OF_HOSTS) replace(join(mudlib, list), '');
    // Players who type too fast are thrown out.
    const input = join(mudlib, 'i/player/tippse.c');
    const limits = /^(#define\s+COMMANDS_PER_TIME_SLICE\w*).*/gm;
    replace(input, readFileSync(input, 'latin1').replace(limits, '$1 1000000'));
    // The streets are dark at night, and a day lasts less than three hours.
    const times = join(mudlib, 'sys/time.h');
    const endlessDay = readFileSync(times, 'latin1')
      .replace(/^(#define\s+BEGIN_DAYLIGHT).*/m, '$1 0')
      .replace(/^(#define\s+BEGIN_DARKNESS).*/m, '$1 240000');
    replace(times, endlessDay);
  },

  async gather(guest, arrive) {
    await logIn(guest, ['gast', 'm']);
    for (const name of NAMES) await logIn(await arrive(), [name, PASSWORD, PASSWORD, 'w', 'keine']);
  },

  *commands([guest, ...players]) {
    for (;;) {
      for (const [index, player] of players.entries()) {
        for (const step of script(friendOf(index))) yield [player, ...step];
      }
      for (const step of GUEST_SCRIPT) yield [guest, ...step];
    }
  },
};
