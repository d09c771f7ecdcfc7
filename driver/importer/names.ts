/** The words for which older files have numbers. */

const list = (text: string): string[] => text.trim().split(/\s*,\s*/);

/** From "1 light, 2 scroll". */
function numbered(text: string): Map<number, string> {
  return new Map(list(text).map((entry) => [Number.parseInt(entry), entry.replace(/^\d+ /, '')]));
}

export const DIRECTIONS = list(
  'north, east, south, west, up, down, northeast, northwest, southeast, southwest',
);
export const OPPOSITES = [2, 3, 0, 1, 5, 4, 9, 8, 7, 6];
export const SEXES = list('none, male, female, either');
export const SIZES = list('tiny, small, medium, large, huge, giant');
export const POSITIONS = list('dead, mortal, incapacitated, stunned, sleep, rest, sit, fight, stand');
export const ATTACKS = list(
  'hit, slice, stab, slash, whip, claw, blast, pound, crush, grep, bite, pierce, suction',
);
export const LIQUIDS = list(`water, beer, red wine, ale, dark ale, whisky, lemonade, firebreather,
  local specialty, slime mold juice, milk, tea, coffee, blood, salt water, coke`);

const ITEM_TYPES = numbered(`1 light, 2 scroll, 3 wand, 4 staff, 5 weapon, 8 treasure, 9 armor, 10 potion,
  11 clothing, 12 furniture, 13 trash, 15 container, 17 drink, 18 key, 19 food, 20 money, 22 boat,
  23 npc_corpse, 24 pc_corpse, 25 fountain, 26 pill, 28 map, 29 portal, 30 warp_stone, 32 gem, 33 jewelry,
  34 jukebox`);

export const itemType = (number: number): string => ITEM_TYPES.get(number) ?? `type ${number}`;

export const SPELL_SLOTS = numbered(`1 armor, 2 teleport, 3 bless, 4 blindness, 5 burning hands,
  6 call lightning, 7 charm person, 8 chill touch, 10 colour spray, 11 control weather, 12 create food,
  13 create water, 14 cure blindness, 15 cure critical, 16 cure light, 17 curse, 18 detect evil,
  19 detect invis, 20 detect magic, 21 detect poison, 22 dispel evil, 23 earthquake, 24 enchant weapon,
  25 energy drain, 26 fireball, 27 harm, 28 heal, 29 invis, 30 lightning bolt, 31 locate object,
  32 magic missile, 33 poison, 34 protection evil, 35 remove curse, 36 sanctuary, 37 shocking grasp, 38 sleep,
  39 giant strength, 40 summon, 41 ventriloquate, 42 word of recall, 43 cure poison, 44 detect hidden,
  53 identify, 56 fly, 57 continual light, 58 know alignment, 59 dispel magic, 61 cure serious, 62 cause light,
  63 cause critical, 64 cause serious, 65 flamestrike, 66 stone skin, 67 shield, 68 weaken, 69 mass invis,
  70 acid blast, 72 faerie fire, 73 faerie fog, 74 pass door, 77 infravision, 80 create spring, 81 refresh,
  82 change sex, 83 gate, 200 acid breath, 201 fire breath, 202 frost breath, 203 gas breath,
  204 lightning breath`);
