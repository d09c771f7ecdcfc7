export type Place = readonly [east: number, north: number, up: number];

export interface Direction {
  readonly short: string;
  readonly name: string;
  readonly step: Place;
}

export const DIRECTIONS: readonly Direction[] = [
  { short: 'nw', name: 'northwest', step: [-1, 1, 0] },
  { short: 'n', name: 'north', step: [0, 1, 0] },
  { short: 'ne', name: 'northeast', step: [1, 1, 0] },
  { short: 'u', name: 'up', step: [0, 0, 1] },
  { short: 'w', name: 'west', step: [-1, 0, 0] },
  { short: 'e', name: 'east', step: [1, 0, 0] },
  { short: 'sw', name: 'southwest', step: [-1, -1, 0] },
  { short: 's', name: 'south', step: [0, -1, 0] },
  { short: 'se', name: 'southeast', step: [1, -1, 0] },
  { short: 'd', name: 'down', step: [0, 0, -1] },
];

/** Games name an exit in either form. */
export function directionOf(exit: string): Direction | undefined {
  return DIRECTIONS.find(({ short, name }) => exit === short || exit === name);
}
