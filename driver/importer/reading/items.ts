/** An entry of #OBJECTS. */
import type { Area, FlagSet, Item, Numbered } from '../area.ts';
import { itemType } from '../names.ts';
import { quoted } from './scanner.ts';
import type { Scanner } from './scanner.ts';

const GRANTED = new Map<string, FlagSet>([
  ['A', 'affect'],
  ['I', 'immune'],
  ['R', 'resistant'],
  ['V', 'vulnerable'],
]);

type Figures = Pick<Item, 'type' | 'extra' | 'wear' | 'values' | 'level' | 'pounds' | 'cost'>;

function readFigures(scanner: Scanner): Figures {
  const word = scanner.word('the type').toLowerCase();
  if (!/^\w+$/.test(word)) scanner.fail(`Expected a type, but found ${quoted(word)}. A "~" may be too many.`);
  const [extra, wear] = [scanner.flags('the extra flags'), scanner.flags('the wear flags')];
  const isNumbered = /^\d+$/.test(word);
  const type = isNumbered ? itemType(Number(word)) : word;
  // ROM's older files number the type as Merc does, but have five values.
  const isMerc = isNumbered && !scanner.sees(/(\S+[ \t]+){4}\S+[ \t]*\n/y);
  const values = Array.from({ length: isMerc ? 4 : 5 }, () => scanner.word('a value'));
  if (isMerc) {
    for (const value of values) scanner.asFlags(value, 'a value');
    const [pounds, cost] = ['the weight', 'the cost', 'the rent'].map((what) => scanner.number(what));
    return { type, extra, wear, values, pounds, cost };
  }
  const [level, weight, cost] = ['the level', 'the weight', 'the cost'].map((what) => scanner.number(what));
  scanner.take(/[ \t]*[A-Za-z\d]+/y);
  return { type, extra, wear, values, level, pounds: weight / 10, cost };
}

export function readItem(scanner: Scanner, numbered: Numbered, area: Area): Item {
  const keywords = scanner.name('the keywords');
  const short = scanner.name('the short description');
  const scene = scanner.string('the long description');
  scanner.string('the material');
  const item: Item = {
    ...numbered,
    keywords,
    short,
    scene,
    ...readFigures(scanner),
    applies: [],
    grants: [],
    extras: [],
  };
  while (scanner.sees(/(?:[AEF]|apply|extra|flag)\s/y)) {
    const mark = scanner.mark();
    if (mark === 'E') {
      item.extras.push({ keywords: scanner.string('the keywords'), text: scanner.string('the description') });
      continue;
    }
    const where = mark === 'F' && scanner.mark();
    item.applies.push([scanner.number('what it changes'), scanner.number('the change')]);
    if (!where) continue;
    const [set, flags] = [GRANTED.get(where), scanner.flags('the flags that it gives')];
    if (set) item.grants.push([set, flags]);
    else area.passedOver.push('more flags of objects');
  }
  return item;
}
