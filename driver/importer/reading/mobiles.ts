/** An entry of #MOBILES. Each is told apart by itself, since files mix the dialects. */
import type { Area, FlagSet, Mobile, Numbered, Trigger } from '../area.ts';
import { ATTACKS, POSITIONS, SEXES, SIZES } from '../names.ts';
import type { Scanner } from './scanner.ts';

const FLAG_SETS = new Map<string, FlagSet>([
  ['act', 'act'],
  ['aff', 'affect'],
  ['off', 'offence'],
  ['imm', 'immune'],
  ['res', 'resistant'],
  ['vul', 'vulnerable'],
]);

type Figures = Pick<Mobile, 'flags' | 'alignment' | 'level' | 'sex' | 'wealth' | 'body'>;

/** Older files have a number where newer ones have a word. */
function named(scanner: Scanner, what: string, names: readonly string[]): string {
  const word = scanner.word(what).toLowerCase();
  return /^\d+$/.test(word) ? (names[Number(word)] ?? word) : word;
}

function mercFigures(scanner: Scanner): Figures {
  const [act, affect] = [scanner.flags('the act flags'), scanner.flags('the affect flags')];
  const alignment = scanner.number('the alignment');
  if (scanner.mark() !== 'S') scanner.fail('Expected "S" after the alignment, or a race that ends in "~".');
  const [level] = ['the level', 'the hit roll', 'the armour'].map((what) => scanner.number(what));
  scanner.dice('the hit points');
  scanner.dice('the damage');
  const [wealth] = ['the gold', 'the experience', 'a position', 'a position'].map((what) =>
    scanner.number(what),
  );
  const flags = { act, affect, offence: 0n, immune: 0n, resistant: 0n, vulnerable: 0n };
  return { flags, alignment, level, wealth, sex: named(scanner, 'the sex', SEXES) };
}

function romFigures(scanner: Scanner, area: Area): Figures {
  const race = scanner.name('the race').toLowerCase();
  scanner.peek();
  const head = scanner.wordsOfLine();
  while (head.length < 4) head.push(scanner.word('the flags, the alignment and the group'));
  // Derived games put a second set of act flags, or of affects, into this line.
  if (head.length > 4) area.passedOver.push('more flags of mobiles');
  const act = scanner.asFlags(head[0], 'the act flags');
  const affect = scanner.asFlags(head[head.length > 5 ? 2 : 1], 'the affect flags');
  const alignment = scanner.asNumber(head[head.length - 2], 'the alignment');
  const group = scanner.asNumber(head[head.length - 1], 'the group');
  const [level] = ['the level', 'the hit roll'].map((what) => scanner.number(what));
  const [health, , damage] = ['the hit points', 'the mana', 'the damage'].map((what) => scanner.dice(what));
  const attack = named(scanner, 'the kind of attack', ATTACKS);
  for (let count = 0; count < 4; count++) scanner.number('an armour class');
  const [offence, immune, resistant, vulnerable] = [
    'the offences',
    'the immunities',
    'the resistances',
    'the vulnerabilities',
  ].map((what) => scanner.flags(what));
  const [position] = [1, 2].map(() => named(scanner, 'a position', POSITIONS));
  const sex = named(scanner, 'the sex', SEXES);
  const wealth = scanner.number('the wealth');
  scanner.flags('the form');
  scanner.flags('the parts');
  const size = named(scanner, 'the size', SIZES);
  scanner.word('the material');
  scanner.restOfLine();
  const flags = { act, affect, offence, immune, resistant, vulnerable };
  return {
    flags,
    alignment,
    level,
    sex,
    wealth,
    body: { race, group, health, damage, attack, position, size },
  };
}

/** Merc's programs: each is `>KIND_prog ARGUMENT~ TEXT~`, and a `|` ends them. */
export function readMercPrograms(scanner: Scanner): Trigger[] {
  const triggers: Trigger[] = [];
  while (scanner.peek() === '>') {
    scanner.mark();
    const kind = scanner.word('a trigger').toLowerCase();
    const argument = scanner.name('the argument of the trigger');
    triggers.push({ kind, argument, program: kind === 'in_file_prog' ? '' : scanner.string('the program') });
  }
  if (scanner.peek() === '|') scanner.mark();
  return triggers;
}

export function readMobile(scanner: Scanner, numbered: Numbered, area: Area): Mobile {
  const mobile: Mobile = {
    ...numbered,
    keywords: scanner.name('the keywords'),
    short: scanner.name('the short description'),
    scene: scanner.string('the long description'),
    description: scanner.string('the description'),
    ...(scanner.sees(/[^\n~]*~/y) ? romFigures(scanner, area) : mercFigures(scanner)),
    removed: {},
    triggers: [],
  };
  for (;;) {
    if (scanner.take(/\s*F\s/y)) {
      const set = FLAG_SETS.get(scanner.word('a kind of flags').slice(0, 3).toLowerCase());
      const flags = scanner.flags('the flags to remove');
      if (set) mobile.removed[set] = (mobile.removed[set] ?? 0n) | flags;
    } else if (scanner.take(/\s*M\s/y)) {
      const kind = scanner.word('a trigger').toLowerCase();
      const program = scanner.number('the program');
      mobile.triggers.push({ kind, program, argument: scanner.name('the argument of the trigger') });
    } else if (scanner.sees(/[>|]/y)) mobile.triggers.push(...readMercPrograms(scanner));
    else return mobile;
  }
}
