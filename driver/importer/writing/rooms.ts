/** The file of a room. */
import type { Exit, Room } from '../area.ts';
import { has, meanings } from '../flags.ts';
import { DIRECTIONS } from '../names.ts';
import { Code, LpcFile } from './lpc.ts';
import { idOf, writeDetails } from './setting.ts';
import type { Setting } from './setting.ts';
import { keywordsOf, literal, nameOf, prose } from './text.ts';
import { table } from './traits.ts';

const TERRAINS = 'inside city field forest hills mountain swim noswim inside air desert'.split(' ');
const FLAGS = table(`A dark, C no_mob, D indoors, J private, K safe, L solitary, N no_recall, O staff_only,
  P staff_only, R newbies_only`);
const SHORT_DIRECTIONS = 'n e s w u d ne nw se sw'.split(' ');
const DOOR_STATES = ['DOOR_OPEN', 'DOOR_CLOSED', 'DOOR_LOCKED'];
const PICKPROOF_LOCKS = [2, 4];

function writeExit(file: LpcFile, room: Room, exit: Exit, { realm, tally, ownRooms }: Setting): void {
  const direction = DIRECTIONS[exit.direction];
  if (exit.to > 0) {
    if (ownRooms.has(exit.to)) file.call('add_exit', direction, String(exit.to));
    else file.call('add_far_exit', direction, exit.to);
    file.remark(realm.rooms.get(exit.to)?.name);
    if (!realm.rooms.has(exit.to))
      tally.lacks('Rooms outside this import, whose exits wait for them', `${exit.to}`);
    tally.made('exit');
  }
  if (exit.text.trim())
    file.call('add_detail', [direction, SHORT_DIRECTIONS[exit.direction]], prose(exit.text));
  if (!exit.lock || exit.to <= 0) return;
  const [name = 'door', ...words] = keywordsOf(exit.keywords);
  const state = DOOR_STATES[realm.doorState(room, exit.direction, exit.to)];
  file.call('add_door', direction, literal(name), new Code(state), idOf(exit.key));
  file.remark(realm.items.get(exit.key)?.short);
  if (words.length > 0) file.call('add_door_words', direction, words);
  if (PICKPROOF_LOCKS.includes(exit.lock)) file.call('set_pickproof', direction);
  tally.made('door');
}

function writeStock(file: LpcFile, room: Room, { realm }: Setting): void {
  const { contents, items, mobiles } = realm.stockOf(room.vnum);
  for (const [container, item, count] of contents)
    file
      .call('add_contents', container, item, ...(count > 1 ? [count] : []))
      .remark(realm.items.get(item)?.short);
  for (const item of items) file.call('add_item', item).remark(realm.items.get(item)?.short);
  for (const { mobile, worn, carried } of mobiles) {
    const gear = carried.length > 0 ? [worn, carried] : worn.length > 0 ? [worn] : [];
    file.call('add_mobile', mobile, ...gear).remark(realm.mobiles.get(mobile)?.short);
  }
}

export function roomFile(room: Room, setting: Setting): string {
  const { realm, tally } = setting;
  const isPetShop = has(room.flags, 'M');
  const file = new LpcFile(isPetShop ? 'AREA_PET_SHOP' : 'AREA_ROOM', setting.heading);
  const terrain = TERRAINS[room.sector] ?? 'field';
  if (!TERRAINS[room.sector]) tally.lacks('Sectors, taken as fields', String(room.sector));
  file.set('P_SHORT', nameOf(room.name)).set('P_LONG', prose(room.description)).set('P_TERRAIN', terrain);
  const flags = new Set(meanings(room.flags, FLAGS));
  if (!['inside', 'city'].includes(terrain) && !flags.has('dark') && !flags.has('indoors'))
    flags.add('dark_at_night');
  for (const flag of flags) file.call('set_room_flag', flag);
  file.set('P_HEALTH_RATE', room.healthRate !== 100 && room.healthRate);
  file.set('P_MANA_RATE', room.manaRate !== 100 && room.manaRate);
  if (room.owner) tally.lacks('Rooms', 'for an owner or a clan');
  if (has(room.flags, 'Q')) tally.lacks('Rooms', 'for heroes only');
  writeDetails(file, room.extras);
  for (const exit of room.exits) writeExit(file, room, exit, setting);
  writeStock(file, room, setting);
  // The pets wait in the room with the next number.
  const pets = isPetShop ? realm.stockOf(room.vnum + 1).mobiles.map(({ mobile }) => mobile) : [];
  for (const pet of new Set(pets)) file.call('add_pet_number', pet).remark(realm.mobiles.get(pet)?.short);
  return String(file);
}
