/** Affects and resistances, which mobiles have and objects give. */
import type { Flags, FlagSet } from '../area.ts';
import { meanings, parseFlags } from '../flags.ts';
import type { Tally } from '../tally.ts';
import { Code } from './lpc.ts';
import type { LpcFile } from './lpc.ts';

/** From "A blindness, B invisibility". */
export function table(text: string): Record<string, string> {
  return Object.fromEntries(text.split(/,\s*/).map((entry) => [entry[0], entry.slice(2)]));
}

const AFFECTS = table(`A blindness, B invisibility, D detect invisibility, F detect hidden, H sanctuary,
  I faerie fire, J infrared, K curse, N protection evil, O protection good, P sneak, Q hide, T flying, V haste,
  Y weaken, Z infrared, a berserk, c regeneration, d slow`);
const OTHER_AFFECTS = table('C detect evil, E detect magic, G detect good, M poison, U pass door, X plague');
const DAMAGE = table(`A summon, B charm, C magic, D weapon, E bash, F pierce, G slash, H fire, I cold,
  J electric, K acid, L poison, M negative, N holy, O energy, P mental, Q disease, R water, S light, T sound,
  X wood, Y silver, Z iron`);

/** What a race brings: its affects, offences, immunities, resistances and vulnerabilities. */
const RACES = new Map(
  Object.entries({
    bat: 'TZ FH 0 0 S',
    bear: '0 DEO 0 EI 0',
    cat: 'Z FH 0 0 0',
    centipede: 'Z 0 0 FI E',
    dog: '0 H 0 0 0',
    doll: '0 0 ILMNPQR ES GHJKO',
    dragon: 'JT 0 0 EH FI',
    fido: '0 FR 0 0 C',
    fox: 'Z FH 0 0 0',
    goblin: 'J 0 0 Q C',
    hobgoblin: 'J 0 0 LQ 0',
    kobold: 'J 0 0 L C',
    lizard: '0 0 0 L I',
    modron: 'J QR BMNPQ HIK 0',
    orc: 'J 0 0 Q S',
    rabbit: '0 FH 0 0 0',
    'school monster': '0 0 AB 0 C',
    snake: '0 0 0 L I',
    'song bird': 'T FH 0 0 0',
    troll: 'FJc D 0 BE HK',
    'water fowl': 'T 0 0 R 0',
    wolf: 'Z FH 0 0 0',
    wyvern: 'DFT CFH L 0 S',
  }),
);
const SETS_OF_A_RACE: readonly FlagSet[] = ['affect', 'offence', 'immune', 'resistant', 'vulnerable'];

/** Those of the races that players can have come from the game's own rules. */
export function flagsOfRace(race: string | undefined, set: FlagSet): Flags {
  return parseFlags(RACES.get(race ?? '')?.split(' ')[SETS_OF_A_RACE.indexOf(set)] ?? '0') ?? 0n;
}

export function writeTraits(file: LpcFile, flagsOf: (set: FlagSet) => Flags, tally: Tally): void {
  file.set('P_INNATE', [...new Set(meanings(flagsOf('affect'), AFFECTS))]);
  for (const name of meanings(flagsOf('affect'), OTHER_AFFECTS)) tally.lacks('Affects', name);
  const resistances = (['vulnerable', 'resistant', 'immune'] as const).flatMap((set) =>
    meanings(flagsOf(set), DAMAGE).map((kind): [string, Code] => [kind, new Code(set.toUpperCase())]),
  );
  file.set('P_RESISTANCES', new Map(resistances));
}
