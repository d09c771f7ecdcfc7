/** The file of a mobile. */
import type { Flags, FlagSet, Mobile } from '../area.ts';
import { has, meanings } from '../flags.ts';
import { itemType } from '../names.ts';
import { HIGHEST_LEVEL, mercWealth, strengthOf, within } from './figures.ts';
import { Code, LpcFile } from './lpc.ts';
import { scriptName } from './programs.ts';
import { idOf } from './setting.ts';
import type { Setting } from './setting.ts';
import { bare, keywordsOf, lineOf, nameOf, prose } from './text.ts';
import { flagsOfRace, table, writeTraits } from './traits.ts';

const WIMPY_PERCENTAGE = 20;
const TACTICS = table('C bash, D berserk, E disarm, I kick, J dirt kicking, N trip');
const ALLIES = table('P all, Q alignment, R race, S players, T guard, U kind');
const OTHER_OFFENCES = table('A area attack, B backstab');
const POSITIONS = new Map(Object.entries({ sit: 'sitting', res: 'resting', sle: 'sleeping' }));
const BREATHS = ['acid', 'fire', 'frost', 'gas', 'lightning'].map((kind) => `${kind} breath`);

/** A spell, and the level from which a mobile casts it. */
const spells = (text: string): [string, number][] =>
  text.split(/,\s*/).map((entry) => [entry.replace(/^\d+ /, ''), Number.parseInt(entry) || 0]);

interface Special {
  readonly tactics?: [string, number][];
  readonly habit?: string;
  readonly ally?: string;
}

const SPECIALS = new Map<string, Special>([
  ...BREATHS.map((breath): [string, Special] => [
    `breath_${breath.split(' ')[0]}`,
    { tactics: spells(breath) },
  ]),
  ['breath_any', { tactics: spells(BREATHS.join()) }],
  [
    'cast_cleric',
    { tactics: spells('cause light, blindness, 5 cause serious, 12 curse, 14 flamestrike, 20 harm') },
  ],
  ['cast_mage', { tactics: spells('magic missile, 4 chill touch, 8 weaken, 12 colour spray, 18 fireball') }],
  ['cast_undead', { tactics: spells('curse, 3 weaken, 6 chill touch, 12 poison, 15 energy drain, 20 harm') }],
  ['cast_judge', { tactics: spells('high explosive') }],
  ['poison', { tactics: spells('poison') }],
  ['cast_adept', { habit: 'blesses' }],
  ['fido', { habit: 'eats corpses' }],
  ['janitor', { habit: 'tidies' }],
  ['thief', { habit: 'steals' }],
  ['nasty', { habit: 'steals' }],
  ['guard', { ally: 'guard' }],
  ['patrolman', { ally: 'guard' }],
]);

function writeFigures(file: LpcFile, mobile: Mobile, level: number): void {
  const { body, sex } = mobile;
  if (sex === 'either') file.set('P_GENDER', new Code('random(2) ? "male" : "female"'));
  else file.set('P_GENDER', ['male', 'female'].includes(sex) ? sex : 'none');
  file.call('set_level', level);
  if (body) {
    const strength = strengthOf(level, body.health, body.damage);
    if (strength.some((percent) => percent !== 100)) file.call('set_strength', ...strength);
    if (!['none', 'hit'].includes(body.attack)) file.call('set_attack', bare(body.attack));
    file.set('P_RACE', nameOf(body.race));
    file.set('P_SIZE', ['tiny', 'small', 'large', 'huge', 'giant'].includes(body.size) && body.size);
    const position = POSITIONS.get(body.position.slice(0, 3));
    if (position) file.call('set_usual_position', position);
  }
  file.set('P_ALIGNMENT', within(-1000, mobile.alignment, 1000));
  file.set('P_COINS', Math.max(0, body ? mobile.wealth : mercWealth(level, mobile.wealth)));
}

function writeConduct(file: LpcFile, mobile: Mobile, offence: Flags, { realm, tally }: Setting): void {
  const { act } = mobile.flags;
  const name = realm.specials.get(mobile.vnum)?.replace(/^spec_/, '');
  const special = SPECIALS.get(name ?? '');
  if (name && !special) tally.lacks('Specials', bare(name));
  for (const each of meanings(offence, OTHER_OFFENCES)) tally.lacks('Mobiles', each);
  const dodge = 8 * Number(has(offence, 'F')) + 8 * Number(has(offence, 'K'));
  const modifiers = Object.entries({ dodge, attacks: 30 * Number(has(offence, 'H')) });
  file.set('P_MODIFIERS', new Map(modifiers.filter(([, amount]) => amount)));
  const cast = (special?.tactics ?? []).filter(([, level]) => level <= mobile.level).map(([spell]) => spell);
  file.set('P_TACTICS', [...meanings(offence, TACTICS), ...cast]);

  const habits = meanings(act, table('C scavenges, W outdoors, Y indoors'));
  if (!has(act, 'B')) habits.unshift(has(act, 'G') ? 'wanders' : 'roams');
  if (special?.habit) habits.push(special.habit);
  if (habits.length > 0) file.call('set_habits', ...habits);
  const allies = new Set([...meanings(offence, ALLIES), ...(special?.ally ? [special.ally] : [])]);
  file.set('"band"', mobile.body?.group);
  if (mobile.body?.group) allies.add('band');
  if (allies.size > 0) file.call('set_allies', ...allies);
}

function writeShop(file: LpcFile, { vnum }: Mobile, { realm, tally }: Setting): void {
  const shop = realm.shops.get(vnum);
  if (!shop) return;
  file.call('set_shop', Math.max(100, shop.markup), Math.max(0, shop.offer), shop.buys.map(itemType));
  if (shop.hours[0] > 0 || shop.hours[1] < 23) file.call('set_hours', ...shop.hours);
  for (const ware of realm.wares.get(vnum) ?? [])
    file.call('add_ware', ware).remark(realm.items.get(ware)?.short);
  tally.made('shop');
}

export function mobileFile(mobile: Mobile, setting: Setting): string {
  const { realm, tally } = setting;
  const file = new LpcFile('AREA_MOBILE', setting.heading);
  const flagsOf = (set: FlagSet): Flags =>
    (mobile.flags[set] | flagsOfRace(mobile.body?.race, set)) & ~(mobile.removed[set] ?? 0n);
  const act = flagsOf('act');
  file.set('P_SHORT', nameOf(mobile.short) || 'somebody');
  file.set('P_IDS', [...keywordsOf(mobile.keywords), idOf(mobile.vnum)]);
  file.call('set', new Code('P_SCENE'), lineOf(mobile.scene));
  file.set('P_LONG', prose(mobile.description));
  writeFigures(file, mobile, within(1, mobile.level, HIGHEST_LEVEL));
  if (mobile.level > HIGHEST_LEVEL) tally.lacks('Mobiles', `levels above ${HIGHEST_LEVEL}`);
  const teaches = meanings(act, table('K train, L practice, b gain')).length > 0;
  const isBanker = mobile.body !== undefined && has(act, 'd');
  const isHealer = mobile.body !== undefined && has(act, 'a');
  const isHarmless = teaches || isBanker || isHealer || realm.shops.has(mobile.vnum);
  file.set('P_HARMLESS', isHarmless && 1).set('P_AGGRESSIVE', !isHarmless && has(act, 'F') && 1);
  file.set('P_WIMPY', has(act, 'H') && WIMPY_PERCENTAGE).set('"nopurge"', has(act, 'V') && 1);
  file.set('P_TEACHES', teaches && ['all']).set('"banker"', isBanker && 1);
  if (isHealer) tally.lacks('Mobiles', 'healing for a fee');
  writeTraits(file, flagsOf, tally);
  writeConduct(file, mobile, flagsOf('offence'), setting);
  writeShop(file, mobile, setting);
  if (mobile.triggers.length > 0) file.call('set_script', `../${scriptName(mobile)}`);
  return String(file);
}
