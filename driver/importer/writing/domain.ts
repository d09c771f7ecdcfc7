/** From areas to the files of a domain, by their paths in it. Nothing here touches the disk. */
import { basename } from 'node:path';
import type { Area } from '../area.ts';
import { Realm } from '../realm.ts';
import type { Tally } from '../tally.ts';
import { itemFile } from './items.ts';
import { Code, LpcFile } from './lpc.ts';
import { mobileFile } from './mobiles.ts';
import { programFile, scriptFile, scriptName } from './programs.ts';
import { roomFile } from './rooms.ts';
import type { Setting } from './setting.ts';
import { bare, keywordsOf, lineOf, nameOf, prose } from './text.ts';

/** From this level, ROM's helps are for its staff. Merc's staff begins lower. */
const STAFF_LEVEL = 36;
/** The sorts of vnums.txt, by the folder that has their files. */
const SORTS = new Map(Object.entries({ rooms: 'room', npcs: 'mob', items: 'obj', progs: 'prog' }));
export const NUMBERED_FILE = /^([^/]+)\/(rooms|npcs|items|progs)\/(\d+)\.(?:c|prog)$/;

/** After the area's file, which is what stays the same from one import to the next. */
function folderFor({ file }: Area, taken: ReadonlySet<string>): string {
  const slug = basename(file)
    .replace(/\.are$/i, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 40);
  // The game lets nobody read a folder called "secure".
  const name = !slug || slug === 'secure' ? `${slug}_area` : slug;
  let folder = name;
  for (let count = 2; taken.has(folder); count++) folder = `${name}_${count}`;
  return folder;
}

const rangeOf = (numbers: readonly number[]): number[] => [
  numbers.reduce((one, other) => Math.min(one, other)),
  numbers.reduce((one, other) => Math.max(one, other)),
];

function areaText(area: Area): string {
  const numbers = [...area.rooms, ...area.mobiles, ...area.items].map(({ vnum }) => vnum);
  const fields = {
    title: nameOf(area.title),
    credits: nameOf(area.credits),
    builders: /^none$/i.test(area.builders) ? '' : nameOf(area.builders),
    numbers: numbers.length > 0 ? rangeOf(numbers).join(' ') : '',
  };
  return Object.entries(fields)
    .flatMap(([name, value]) => (value ? [`${name} ${value}\n`] : []))
    .join('');
}

function helpsFile({ helps }: Area, heading: string): string {
  const file = new LpcFile('AREA_HELPS', heading);
  for (const { keywords, text, level } of helps) {
    const rank = level >= STAFF_LEVEL ? [new Code('RANK_WIZARD')] : [];
    file.call('add_help', keywordsOf(keywords), prose(text), ...rank);
  }
  return String(file);
}

function socialsFile({ socials }: Area, heading: string): string {
  const file = new LpcFile('AREA_SOCIALS', heading);
  for (const { verb, lines } of socials) file.call('add_social', bare(verb), lines.map(lineOf));
  return String(file);
}

function* filesOf(area: Area, setting: Setting): Generator<[string, string]> {
  const { heading, tally } = setting;
  const text = areaText(area);
  const counts = {
    room: area.rooms,
    mobile: area.mobiles,
    object: area.items,
    help: area.helps,
    social: area.socials,
  };
  tally.made('area', Number(text !== ''));
  for (const [noun, entries] of Object.entries(counts)) tally.made(noun, entries.length);
  for (const name of area.passedOver) tally.lacks('Fields of a derived game', name);
  if (text) yield ['area.txt', text];
  for (const room of area.rooms) yield [`rooms/${room.vnum}.c`, roomFile(room, setting)];
  for (const item of area.items) yield [`items/${item.vnum}.c`, itemFile(item, setting)];
  for (const mobile of area.mobiles) {
    yield [`npcs/${mobile.vnum}.c`, mobileFile(mobile, setting)];
    if (mobile.triggers.length > 0) yield [scriptName(mobile), scriptFile(mobile)];
    tally.made('mobprog', mobile.triggers.filter(({ program }) => typeof program === 'string').length);
  }
  for (const program of area.programs) yield [`progs/${program.vnum}.prog`, programFile(program.text)];
  tally.made('mobprog', area.programs.length);
  if (area.helps.length > 0) yield ['helps.c', helpsFile(area, heading)];
  if (area.socials.length > 0) yield ['socials.c', socialsFile(area, heading)];
}

export interface Domain {
  readonly files: Map<string, string>;
  /** From each folder to its area. */
  readonly folders: Map<string, Area>;
}

export function domainOf(areas: readonly Area[], tally: Tally, hasSpell: Setting['hasSpell']): Domain {
  const realm = new Realm(areas, tally);
  const domain: Domain = { files: new Map(), folders: new Map() };
  for (const area of areas) {
    const folder = folderFor(area, new Set(domain.folders.keys()));
    domain.folders.set(folder, area);
    const heading = `From ${basename(area.file)}${area.credits && `: ${area.credits}`}`;
    const ownRooms = new Set(area.rooms.map(({ vnum }) => vnum));
    for (const [name, text] of filesOf(area, { realm, tally, heading, ownRooms, hasSpell }))
      domain.files.set(`${folder}/${name}`, text);
  }
  return domain;
}

/** The vnums.txt for all of a domain's files. */
export function vnumsText(names: Iterable<string>): string {
  const numbers = new Map<string, number[]>();
  for (const name of [...names].sort()) {
    const [, folder, sort, number] = NUMBERED_FILE.exec(name) ?? [];
    if (!folder) continue;
    const key = `${folder}/${sort}`;
    if (!numbers.get(key)?.push(Number(number))) numbers.set(key, [Number(number)]);
  }
  const lines = [...numbers].map(([folder, each]) => {
    const sort = SORTS.get(basename(folder));
    return `${sort} ${rangeOf(each).join('-')} ${folder}/*${sort === 'prog' ? '.prog' : ''}\n`;
  });
  return `* What the numbers in this domain's mobprogs stand for\nsyntax rom\n${lines.join('')}`;
}
