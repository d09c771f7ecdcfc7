/** The rooms that the player has seen, each at its coordinates or else one step from a neighbour. */
import { fieldsOf, textOf } from './data.ts';
import { directionOf } from './directions.ts';
import type { Place } from './directions.ts';

const MOST_ROOMS = 3000;
const MOST_EXITS = 24;

export interface Room {
  readonly id: string;
  readonly name: string;
  readonly terrain: string;
  /** Each exit with the id of the room beyond, if the game tells that. */
  readonly exits: readonly (readonly [exit: string, id: string])[];
  /** Only places on one sheet can be compared. */
  readonly sheet: string;
  readonly place: Place;
}

export function exitsOf(info: unknown): [string, string][] {
  const exits = fieldsOf(info).get('exits');
  const pairs = Array.isArray(exits) ? exits.map((exit) => [exit, '']) : [...fieldsOf(exits)];
  return pairs.slice(0, MOST_EXITS).map(([exit, id]) => [textOf(exit), textOf(id)]);
}

export function moved([east, north, up]: Place, step: Place, times = 1): Place {
  return [east + times * step[0], north + times * step[1], up + times * step[2]];
}

export class Chart {
  here: Room | undefined = undefined;
  private readonly rooms = new Map<string, Room>();

  constructor(known: readonly Room[] = []) {
    for (const room of known) this.rooms.set(room.id, room);
  }

  get all(): Room[] {
    return [...this.rooms.values()];
  }

  find(id: string): Room | undefined {
    return this.rooms.get(id);
  }

  /** Takes the body of Room.Info. */
  visit(info: unknown): void {
    const fields = fieldsOf(info);
    const [name, exits] = [textOf(fields.get('name')), exitsOf(info)];
    const id = textOf(fields.get('num'));
    if (!id) return void (this.here = undefined);
    const { sheet, place } = this.locate(id, exits, textOf(fields.get('coords')));
    this.here = { id, name, terrain: textOf(fields.get('environment')), exits, sheet, place };
    // The one that was seen longest ago comes first, and goes first.
    this.rooms.delete(id);
    this.rooms.set(id, this.here);
    if (this.rooms.size > MOST_ROOMS) this.rooms.delete(this.rooms.keys().next().value as string);
  }

  /** The rooms to draw: those that known exits join to this one on its level. Of two in one place the nearer wins. */
  around(reach: number): Room[] {
    const { here } = this;
    if (!here) return [];
    const shown = new Map([[String(here.place), here]]);
    const isNear = ({ sheet, place }: Room): boolean =>
      sheet === here.sheet &&
      place[2] === here.place[2] &&
      Math.max(Math.abs(place[0] - here.place[0]), Math.abs(place[1] - here.place[1])) <= reach;
    const near = this.all.filter(isNear);
    const leadsTo = (from: Room, to: Room): boolean => from.exits.some(([, id]) => id === to.id);
    for (const room of shown.values())
      for (const other of near)
        if (!shown.has(String(other.place)) && (leadsTo(room, other) || leadsTo(other, room)))
          shown.set(String(other.place), other);
    return [...shown.values()];
  }

  private locate(id: string, exits: Room['exits'], coordinates: string): Pick<Room, 'sheet' | 'place'> {
    const [, ...given] = coordinates.split(',').map(Number);
    if (given.length >= 3 && given.every(Number.isFinite))
      return { sheet: '', place: [given[0], given[1], given[2]] };
    const known = this.rooms.get(id);
    if (known) return known;
    const { here } = this;
    const step = directionOf(here?.exits.find(([, beyond]) => beyond === id)?.[0] ?? '')?.step;
    if (here && step) return { sheet: here.sheet, place: moved(here.place, step) };
    for (const [exit, beyond] of exits) {
      const [neighbour, way] = [this.rooms.get(beyond), directionOf(exit)];
      if (neighbour && way) return { sheet: neighbour.sheet, place: moved(neighbour.place, way.step, -1) };
    }
    return { sheet: id, place: [0, 0, 0] };
  }
}
