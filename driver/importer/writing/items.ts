/** The file of an object. */
import type { Flags, FlagSet, Item } from '../area.ts';
import { has, meanings, parseFlags } from '../flags.ts';
import { ATTACKS, LIQUIDS, SPELL_SLOTS } from '../names.ts';
import { armourOf, HIGHEST_LEVEL, mercPrice, weaponDamage, within } from './figures.ts';
import { Code, LpcFile } from './lpc.ts';
import { idOf, writeDetails } from './setting.ts';
import type { Setting } from './setting.ts';
import { bare, keywordsOf, lineOf, nameOf, prose } from './text.ts';
import { table, writeTraits } from './traits.ts';

const SLOTS = table(`B finger, C neck, D body, E head, F legs, G feet, H hands, I arms, J shield, K about,
  L waist, M wrist, N weapon, O hold, Q float`);
const OTHER_FLAGS =
  table(`A glowing, F invisible, H not to be dropped, J not for the good, K not for the evil,
  L not for the neutral, P rotting, U melting when dropped`);
const WEAPON_FLAGS = table(
  'A flaming, B frost, C vampiric, D sharp, E vorpal, F two-handed, G shocking, H poisoned',
);
const SOFT_DRINKS = /water|lemonade|juice|milk|tea|coffee|blood|co(ke|la)|root beer/;
const PLAIN_TYPES =
  'treasure clothing trash key map gem jewelry warp_stone furniture drink npc_corpse pc_corpse';

/** From what an object changes to the modifier, and to how much of it each point gives. */
const APPLIES = new Map<number, [string, number]>([
  ...['str', 'dex', 'int', 'wis', 'con'].map((name, index): [number, [string, number]] => [
    index + 1,
    [name, 1],
  ]),
  [12, ['max_mana', 1]],
  [13, ['max_hp', 1]],
  [14, ['max_move', 1]],
  [17, ['armour', -0.15]],
  [18, ['hit', 2]],
  [19, ['damage', 1]],
  ...[20, 21, 22, 23, 24].map((location): [number, [string, number]] => [location, ['saves', -2]]),
]);

/** The object as the writer of its type sees it. */
interface Making {
  readonly file: LpcFile;
  readonly item: Item;
  readonly level: number;
  readonly slot: string | undefined;
  readonly modifiers: Map<string, number>;
  readonly setting: Setting;
}

const flagsAt = ({ values }: Item, index: number): Flags => parseFlags(values[index] ?? '0') ?? 0n;
const numberAt = (item: Item, index: number): number => within(-1e9, Number(flagsAt(item, index)), 1e9);
const isMerc = (item: Item): boolean => item.level === undefined;

function wordAt({ values }: Item, index: number, names: (number: number) => string | undefined): string {
  const word = bare(values[index] ?? '').toLowerCase();
  return /^-?\d+$/.test(word) ? (names(Number(word)) ?? '') : word;
}

function writeSpells({ file, item, setting }: Making, indices: readonly number[]): void {
  const spellOf = (slot: number): string => SPELL_SLOTS.get(slot) ?? (slot > 0 ? `slot ${slot}` : '');
  const spells = indices
    .map((index) => wordAt(item, index, spellOf))
    .filter((name) => name && name !== 'reserved');
  for (const spell of spells) if (!setting.hasSpell(spell)) setting.tally.lacks('Spells in objects', spell);
  file.set('P_CASTS', spells).set('P_LEVEL', within(1, numberAt(item, 0), HIGHEST_LEVEL));
}

function writeWeapon({ file, item, level, setting }: Making): void {
  const average = isMerc(item) ? undefined : (numberAt(item, 1) * (numberAt(item, 2) + 1)) / 2;
  file.set('P_DAMAGE', weaponDamage(level, average));
  const attack = wordAt(item, 3, (number) => ATTACKS[number]);
  if (/^[a-z]+$/.test(attack)) {
    file.set('P_ATTACK', new Code(`RULES->query_attack("${attack}")[0]`));
    file.set('P_DAMAGE_TYPE', new Code(`RULES->query_attack("${attack}")[1]`));
  }
  for (const name of meanings(flagsAt(item, 4), WEAPON_FLAGS)) setting.tally.lacks('Weapons', name);
}

function writeArmour({ file, item, level, slot, modifiers }: Making): void {
  const armourClass = isMerc(item)
    ? undefined
    : (numberAt(item, 0) + numberAt(item, 1) + numberAt(item, 2)) / 3;
  const armour = armourOf(level, slot ?? '', armourClass);
  file.set('P_ARMOUR', armour);
  if (!armour && armourClass !== 0) modifiers.set('dodge', 1);
}

function writeDrink({ file, item }: Making): void {
  const liquid = wordAt(item, 2, (number) => LIQUIDS[number]) || 'water';
  file.set('P_HEALING', 2).set('P_CHARGES', within(1, Math.ceil(numberAt(item, 1) / 8), 20));
  file.set('P_ALCOHOL', !SOFT_DRINKS.test(liquid) && 2).set('P_CASTS', flagsAt(item, 3) !== 0n && ['poison']);
}

function writeContainer({ file, item, setting }: Making): void {
  const [flags, key] = [flagsAt(item, 1), numberAt(item, 2)];
  file.set('P_CAPACITY', Math.max(1, numberAt(item, 0)));
  if (!has(flags, 'A')) return;
  const state = has(flags, 'D') ? 'DOOR_LOCKED' : has(flags, 'C') ? 'DOOR_CLOSED' : 'DOOR_OPEN';
  file.call('set_lid', new Code(state), ...(key > 0 ? [idOf(key)] : []));
  file.remark(setting.realm.items.get(key)?.short);
}

function writeFurniture({ file, item }: Making): void {
  const flags = Number(flagsAt(item, 2) & 0xfffn);
  // Three bits for each posture: at, on and in.
  const postures = ['standing', 'sitting', 'resting', 'sleeping'].filter(
    (_, index) => (flags >> (3 * index)) & 7,
  );
  file.set('P_SEATS', Math.max(1, numberAt(item, 0))).set('P_POSTURES', postures);
  file.set('P_PREPOSITION', flags & 0o2222 ? undefined : flags & 0o4444 ? 'in' : 'at');
  file.set('P_HEALTH_RATE', Math.max(0, numberAt(item, 3)) || 100);
  file.set('P_MANA_RATE', Math.max(0, numberAt(item, 4)) || 100);
}

function writePortal({ file, item, setting }: Making): void {
  const [flags, room, key] = [flagsAt(item, 1), numberAt(item, 3), numberAt(item, 4)];
  if (room > 0)
    file
      .call('set_query_method', new Code('P_DESTINATION'), new Code(`(: ROOM_FILE(${room}) :)`))
      .remark(setting.realm.rooms.get(room)?.name);
  else setting.tally.lacks('Objects', 'portals to anywhere');
  file.set('P_PASSAGES', Math.max(0, numberAt(item, 0)));
  const state = has(flags, 'C') ? 'DOOR_LOCKED' : has(flags, 'B') ? 'DOOR_CLOSED' : 'DOOR_OPEN';
  if (has(flags, 'A')) file.call('set_lid', new Code(state), ...(key > 0 ? [idOf(key)] : []));
}

function writeWand(making: Making): void {
  writeSpells(making, [3]);
  making.file.set('P_CHARGES', Math.max(1, numberAt(making.item, 2)));
}

function writeLight({ file, item, setting }: Making): void {
  file.set('P_LIGHT', numberAt(item, 2) < 0 && 1);
  if (numberAt(item, 2) > 0) setting.tally.lacks('Objects', 'lights that burn down');
}

const writeDose = (making: Making): void => writeSpells(making, [1, 2, 3, 4]);

const TYPES = new Map<string, [base: string, write: (making: Making) => unknown]>([
  ['weapon', ['WEAPON', writeWeapon]],
  ['armor', ['ARMOUR', writeArmour]],
  ['light', ['LAMP', writeLight]],
  ['container', ['AREA_CONTAINER', writeContainer]],
  ['drink', ['FOOD', writeDrink]],
  ['potion', ['POTION', writeDose]],
  ['pill', ['FOOD', writeDose]],
  ['scroll', ['SCROLL', writeDose]],
  ['wand', ['WAND', writeWand]],
  ['staff', ['WAND', writeWand]],
  ['furniture', ['FURNITURE', writeFurniture]],
  ['portal', ['PORTAL', writePortal]],
  ['boat', ['THING', ({ file }) => file.set('"boat"', 1)]],
  [
    'money',
    [
      'COINS',
      ({ file, item }) => file.set('P_COINS', Math.max(1, numberAt(item, 0) + 100 * numberAt(item, 1))),
    ],
  ],
  [
    'fountain',
    ['FOUNTAIN', ({ file, item }) => file.set('P_LIQUID', nameOf(wordAt(item, 2, (at) => LIQUIDS[at])))],
  ],
  [
    'food',
    [
      'FOOD',
      ({ file, item }) =>
        file
          .set('P_HEALING', within(1, numberAt(item, 0), 40))
          .set('P_CASTS', flagsAt(item, 3) !== 0n && ['poison']),
    ],
  ],
]);

function isPlain(item: Item): boolean {
  if (item.type === 'drink') return numberAt(item, 1) <= 0;
  return item.type === 'furniture' && (flagsAt(item, 2) & 0xfffn) === 0n;
}

function writeDescription(file: LpcFile, item: Item): void {
  const keywords = keywordsOf(item.keywords);
  const own = item.extras.find((extra) => keywordsOf(extra.keywords).some((word) => keywords.includes(word)));
  file.set('P_SHORT', nameOf(item.short) || 'something');
  file.set('P_IDS', [...new Set([...keywords, ...keywordsOf(own?.keywords ?? ''), idOf(item.vnum)])]);
  // What cannot be taken may be part of the room's description instead.
  if (item.scene.trim() || !has(item.wear, 'A')) file.call('set', new Code('P_SCENE'), lineOf(item.scene));
  if (own) file.set('P_LONG', prose(own.text)).set('P_TEXT', new Code('query(P_LONG)'));
  writeDetails(
    file,
    item.extras.filter((extra) => extra !== own),
  );
}

function writeEffects({ file, item, modifiers, setting: { tally } }: Making): void {
  for (const [location, amount] of item.applies) {
    const [name, factor] = APPLIES.get(location) ?? [];
    if (name && factor) modifiers.set(name, (modifiers.get(name) ?? 0) + amount * factor);
    else if (location > 0) tally.lacks('Objects', 'changes of sex, age or the like');
  }
  const changes = [...modifiers].filter(([, amount]) => amount !== 0);
  const rounded = (amount: number): number => Math.sign(amount) * Math.max(1, Math.round(Math.abs(amount)));
  file.set('P_MODIFIERS', new Map(changes.map(([name, amount]) => [name, rounded(amount)])));
  const granted = (wanted: FlagSet): Flags =>
    item.grants.reduce((all, [set, flags]) => (set === wanted ? all | flags : all), 0n);
  writeTraits(file, granted, tally);
  file.set('P_CURSED', has(item.extra, 'M') && 1).set('"nopurge"', has(item.extra, 'O') && 1);
  for (const name of meanings(item.extra, OTHER_FLAGS)) tally.lacks('Objects', name);
}

export function itemFile(item: Item, setting: Setting): string {
  const [base, write] = (!isPlain(item) && TYPES.get(item.type)) || ['THING'];
  if (!write && !PLAIN_TYPES.split(' ').includes(item.type))
    setting.tally.lacks('Types of object', item.type);
  const file = new LpcFile(base, setting.heading);
  const level = within(0, item.level ?? setting.realm.itemLevels.get(item.vnum) ?? 0, HIGHEST_LEVEL);
  const slot = item.type === 'light' ? 'light' : meanings(item.wear, SLOTS)[0];
  const making = { file, item, level, slot, modifiers: new Map<string, number>(), setting };
  writeDescription(file, item);
  file.set('P_KIND', item.type).set('P_WEIGHT', Math.max(0, Math.round(item.pounds)));
  if (!has(item.wear, 'A')) file.set('P_FIXED', 1);
  else if (item.type !== 'money')
    file.set('P_VALUE', isMerc(item) ? mercPrice(item.type, level) : Math.max(0, item.cost));
  if (base !== 'WEAPON') file.set('P_SLOT', slot);
  const needsLevel = slot !== undefined || ['potion', 'pill', 'scroll'].includes(item.type);
  file.set('P_MIN_LEVEL', needsLevel && level > 1 && level);
  write?.(making);
  writeEffects(making);
  return String(file);
}
