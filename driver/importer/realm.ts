/** The areas of one import taken together, with their resets played once to see what ends up where. */
import { ImportError } from './area.ts';
import type { Area, Item, Mobile, Numbered, Program, Reset, Room, Shop } from './area.ts';
import { OPPOSITES } from './names.ts';
import type { Tally } from './tally.ts';

const MOST_COPIES = 20;

export interface Outfit {
  readonly mobile: number;
  readonly worn: number[];
  readonly carried: number[];
}

export interface Stock {
  readonly mobiles: Outfit[];
  readonly items: Set<number>;
  readonly contents: [container: number, item: number, count: number][];
  /** From a direction to 0 for open, 1 for closed or 2 for locked. */
  readonly doors: Map<number, number>;
}

function byNumber<Entry extends Numbered>(noun: string, entries: readonly Entry[]): Map<number, Entry> {
  const map = new Map<number, Entry>();
  for (const entry of entries) {
    const { file, line, vnum } = entry;
    const first = map.get(vnum);
    if (first)
      throw new ImportError(
        `${file}:${line}: There is a ${noun} ${vnum} already, in ${first.file}:${first.line}.`,
      );
    map.set(vnum, entry);
  }
  return map;
}

export class Realm {
  readonly rooms: Map<number, Room>;
  readonly mobiles: Map<number, Mobile>;
  readonly items: Map<number, Item>;
  readonly programs: Map<number, Program>;
  readonly shops: Map<number, Shop>;
  readonly specials: Map<number, string>;
  readonly wares = new Map<number, Set<number>>();
  /** For Merc's objects, which have none of their own. */
  readonly itemLevels = new Map<number, number>();
  private readonly stocks = new Map<number, Stock>();
  private readonly populations = new Map<number, number>();
  /** Where each object was last loaded. */
  private readonly lastStocks = new Map<number, Stock>();
  private readonly tally: Tally;

  constructor(areas: readonly Area[], tally: Tally) {
    const all = <Entry>(pick: (area: Area) => Entry[]): Entry[] => areas.flatMap(pick);
    this.tally = tally;
    this.rooms = byNumber(
      'room',
      all((area) => area.rooms),
    );
    this.mobiles = byNumber(
      'mobile',
      all((area) => area.mobiles),
    );
    this.items = byNumber(
      'object',
      all((area) => area.items),
    );
    this.programs = byNumber(
      'program',
      all((area) => area.programs),
    );
    this.shops = new Map(all((area) => area.shops).map((shop) => [shop.keeper, shop]));
    this.specials = new Map(all((area) => area.specials));
    for (const vnum of [...this.shops.keys(), ...this.specials.keys()])
      if (!this.mobiles.has(vnum))
        tally.lacks('Shops and specials of mobiles outside this import', String(vnum));
    for (const area of areas) this.play(area.resets);
  }

  stockOf(room: number): Stock {
    const stock = this.stocks.get(room) ?? { mobiles: [], items: new Set(), contents: [], doors: new Map() };
    this.stocks.set(room, stock);
    return stock;
  }

  /** Both sides of a door must agree here, so the more closed one counts. */
  doorState(room: Room, direction: number, to: number): number {
    const back = this.rooms.get(to)?.exits.find((exit) => exit.direction === OPPOSITES[direction]);
    const far = back?.to === room.vnum && back.lock ? this.stockOf(to).doors.get(back.direction) : 0;
    return Math.max(this.stockOf(room.vnum).doors.get(direction) ?? 0, far ?? 0);
  }

  private reach(room: number): Stock | undefined {
    if (this.rooms.has(room)) return this.stockOf(room);
    this.tally.lacks('Resets in rooms outside this import', String(room));
    return undefined;
  }

  /** Undefined if a limit keeps it from being loaded. */
  private load(stock: Stock, [mobile, limit, , limitHere = 0]: readonly number[]): Outfit | undefined {
    const population = this.populations.get(mobile) ?? 0;
    const here = stock.mobiles.filter((outfit) => outfit.mobile === mobile).length;
    if ((limit > 0 && population >= limit) || here >= (limitHere > 0 ? limitHere : MOST_COPIES))
      return undefined;
    this.populations.set(mobile, population + 1);
    const outfit = { mobile, worn: [], carried: [] };
    stock.mobiles.push(outfit);
    return outfit;
  }

  private give(outfit: Outfit, item: number, isWorn: boolean): void {
    if (isWorn) outfit.worn.push(item);
    else if (!this.shops.has(outfit.mobile)) outfit.carried.push(item);
    else this.wares.set(outfit.mobile, (this.wares.get(outfit.mobile) ?? new Set<number>()).add(item));
  }

  private play(resets: readonly Reset[]): void {
    let last: { stock: Stock; outfit: Outfit } | undefined;
    let level = 0;
    for (const { command, numbers } of resets) {
      const [vnum, second, third, fourth = 1] = numbers;
      let stock: Stock | undefined;
      if (command === 'M') {
        const home = this.reach(third);
        const outfit = home && this.load(home, numbers);
        last = outfit && { stock: home, outfit };
        level = Math.max(0, (this.mobiles.get(vnum)?.level ?? 0) - 2);
      } else if (command === 'D') this.reach(vnum)?.doors.set(second, third >= 0 && third <= 2 ? third : 1);
      else if (command === 'R') this.tally.lacks('Resets', 'shuffled exits');
      else if (command === 'O') (stock = this.reach(third))?.items.add(vnum);
      else if (command === 'P') {
        stock = this.lastStocks.get(third);
        stock?.contents.push([third, vnum, Math.max(1, Math.min(fourth, MOST_COPIES))]);
        if (!stock) this.tally.lacks('Resets', 'contents of a container that is not loaded');
      } else if (last) {
        this.give(last.outfit, vnum, command === 'E');
        stock = last.stock;
      }
      if (!stock) continue;
      this.lastStocks.set(vnum, stock);
      const isWare = command === 'G' && last && this.shops.has(last.outfit.mobile);
      if (!this.itemLevels.has(vnum)) this.itemLevels.set(vnum, isWare ? Math.min(level, 5) : level);
    }
  }
}
