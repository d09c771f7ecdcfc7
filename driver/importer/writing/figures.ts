/** From ROM's figures to the game's. Levels stay, and a silver coin is a penny. */

/** By level, about the average health and blow that ROM's manual recommends for a mobile. */
const USUAL: readonly (readonly [level: number, health: number, damage: number])[] = [
  [1, 17, 2.5],
  [5, 67, 4.5],
  [10, 129, 7],
  [15, 223, 10],
  [20, 350, 14],
  [25, 580, 18],
  [30, 890, 22],
  [35, 1350, 27],
  [40, 1930, 31],
  [45, 3140, 36],
  [50, 4780, 41],
  [60, 9780, 58],
];

/** How many times a piece of armour counts in ROM, if not once. */
const SLOT_WEIGHTS = new Map(Object.entries({ body: 3, head: 2, legs: 2, about: 2 }));

export const HIGHEST_LEVEL = 99;

export const within = (least: number, value: number, most: number): number =>
  Math.max(least, Math.min(value, most));

function usual(level: number, column: 1 | 2): number {
  const above = USUAL.findIndex(([each]) => each > level);
  const index = above < 0 ? USUAL.length - 1 : Math.max(1, above);
  const [low, high] = [USUAL[index - 1], USUAL[index]];
  return low[column] + ((high[column] - low[column]) * (level - low[0])) / (high[0] - low[0]);
}

/** In percent of what is usual for its level, so that it is as hard for its level here as it was there. */
export function strengthOf(level: number, health: number, damage: number): [number, number] {
  const percent = (share: number, most: number): number => within(20, Math.round(share * 10) * 10, most);
  return [percent(health / usual(level, 1), 1000), percent(damage / usual(level, 2), 300)];
}

/** A usual weapon averages 3 and half its level there, and has a P_DAMAGE of 3 and its level here. */
export function weaponDamage(level: number, average = 3 + level / 2): number {
  return within(1, Math.round((average * (3 + level)) / (3 + level / 2)), 3 * (3 + level));
}

/** ROM has a dozen pieces add up to what is about one here, so the least of them only help to dodge. */
export function armourOf(level: number, slot: string, armourClass = 2 + level / 4): number {
  const share = (armourClass * (SLOT_WEIGHTS.get(slot) ?? 1)) / 7;
  return within(0, slot === 'body' ? Math.ceil(share) : Math.round(share), 3 + level);
}

/** Merc ignores the prices and the gold in its files. */
export function mercPrice(type: string, level: number): number {
  if (['food', 'drink', 'light', 'container', 'key', 'trash'].includes(type)) return 5 + level;
  return 30 + 5 * level * level;
}

export const mercWealth = (level: number, gold: number): number => Math.min(gold, 10 * level);
