/** The text of an area file, section by section. The mark that ends a section or the file may be missing. */
import type { Area, Numbered } from '../area.ts';
import { readItem } from './items.ts';
import { readMobile } from './mobiles.ts';
import { readRoom } from './rooms.ts';
import { quoted, Scanner } from './scanner.ts';

/** How many numbers each needs, the meaningless first included. */
const RESET_SIZES = new Map(Object.entries({ M: 4, O: 4, P: 4, G: 2, E: 4, D: 4, R: 3 }));
const LINES_OF_A_SOCIAL = 8;

const emptyArea = (file: string): Area => ({
  file,
  title: '',
  credits: '',
  builders: '',
  rooms: [],
  mobiles: [],
  items: [],
  resets: [],
  shops: [],
  specials: [],
  helps: [],
  socials: [],
  programs: [],
  programFiles: [],
  passedOver: [],
});

const isAtSection = (scanner: Scanner): boolean => !scanner.peek() || scanner.sees(/#[A-Za-z$]/y);

const withoutComment = (word: string): string => word.replace(/[*;].*/, '');

function skipComments(scanner: Scanner): void {
  while (scanner.peek() === '*') scanner.restOfLine();
}

function eachNumbered(scanner: Scanner, noun: string, read: (numbered: Numbered) => unknown): void {
  for (skipComments(scanner); !isAtSection(scanner); skipComments(scanner)) {
    const place = scanner.place();
    if (!scanner.take(/#/y))
      scanner.fail(`Expected "#" and the number of the next ${noun}, but found ${quoted(scanner.word(''))}.`);
    scanner.context = '';
    const vnum = scanner.number(`the next ${noun}`);
    if (vnum === 0) return;
    if (vnum < 0) scanner.fail(`The number of a ${noun} cannot be negative.`);
    scanner.context = `${noun} ${vnum}, from line ${place.line}`;
    read({ ...place, vnum });
  }
}

function eachLine(scanner: Scanner, read: (words: string[]) => unknown): void {
  for (skipComments(scanner); !isAtSection(scanner); skipComments(scanner)) {
    if (scanner.take(/(?:S|#?0)(?!\S)[^\n]*/y)) return;
    read(scanner.wordsOfLine());
  }
}

function readHeader(scanner: Scanner, area: Area): void {
  const first = scanner.string('the name of the area');
  if (isAtSection(scanner)) {
    // Merc has only "{ 5 35} Author  Title".
    area.credits = first;
    area.title = /^[{[][^}\]]*[}\]]\s*\S+\s+(.+)/.exec(first)?.[1] ?? first;
    return;
  }
  area.title = scanner.name('the name of the area');
  area.credits = scanner.name('the credits');
  scanner.number('the lowest vnum');
  scanner.number('the highest vnum');
}

function readOlcHeader(scanner: Scanner, area: Area): void {
  while (!isAtSection(scanner)) {
    const key = scanner.word('a field').toLowerCase();
    if (key === 'end') return;
    if (key === 'name') area.title = scanner.name('the name of the area');
    else if (key === 'credits') area.credits = scanner.name('the credits');
    else if (key === 'builders') area.builders = scanner.name('the builders');
    else scanner.restOfLine();
  }
}

function readResets(scanner: Scanner, area: Area): void {
  eachLine(scanner, ([command, ...words]) => {
    const size = RESET_SIZES.get(command) ?? scanner.fail(`There is no reset ${quoted(command)}.`);
    if (words.length < size) scanner.fail(`The reset ${command} needs ${size} numbers.`);
    // ROM's manual gives the state of a door as letters: B is closed, and C locked.
    if (command === 'D' && /^[A-L]+$/.test(words[3]))
      words[3] = String(words[3].includes('C') ? 2 : Number(words[3].includes('B')));
    // A comment needs no star.
    const count = /^-?\d+$/.test(words[size] ?? '') ? size + 1 : size;
    const numbers = words.slice(1, count).map((word) => scanner.asNumber(withoutComment(word), 'a reset'));
    area.resets.push({ ...scanner.placeOfLine(), command, numbers });
  });
}

function readShops(scanner: Scanner, area: Area): void {
  eachLine(scanner, (words) => {
    if (words.length < 10) scanner.fail('A shop needs 10 numbers.');
    const [keeper, ...numbers] = words
      .slice(0, 10)
      .map((word) => scanner.asNumber(withoutComment(word), 'a shop'));
    const [markup, offer, opens, closes] = numbers.slice(5);
    area.shops.push({
      keeper,
      buys: numbers.slice(0, 5).filter(Boolean),
      markup,
      offer,
      hours: [opens, closes],
    });
  });
}

function readLinks(scanner: Scanner, what: string, add: (vnum: number, name: string) => unknown): void {
  eachLine(scanner, ([letter, vnum, name]) => {
    if (letter.toUpperCase() !== 'M' || !name)
      scanner.fail(`Expected M, the number of a mobile, and ${what}.`);
    add(scanner.asNumber(vnum, 'the mobile'), name);
  });
}

function readHelps(scanner: Scanner, area: Area): void {
  while (!isAtSection(scanner)) {
    const level = scanner.number('the level of a help');
    const keywords = scanner.name('the keywords of a help');
    if (keywords.startsWith('$')) return;
    area.helps.push({ level, keywords, text: scanner.string('the help').replace(/^\./, '') });
  }
}

function readSocials(scanner: Scanner, area: Area): void {
  while (!isAtSection(scanner) && !scanner.take(/#0/y)) {
    const verb = scanner.word('a social').toLowerCase();
    scanner.restOfLine();
    const lines: string[] = [];
    while (lines.length < LINES_OF_A_SOCIAL && !isAtSection(scanner) && !scanner.sees(/#0/y)) {
      const line = scanner.restOfLine().trim();
      if (line === '#') break;
      lines.push(line === '$' ? '' : line);
    }
    if (lines.length === LINES_OF_A_SOCIAL) scanner.take(/\s*#[ \t]*\n/y);
    area.socials.push({ verb, lines });
  }
}

function readPrograms(scanner: Scanner, area: Area): void {
  skipComments(scanner);
  if (scanner.peek() === '#')
    eachNumbered(scanner, 'program', (numbered) =>
      area.programs.push({ ...numbered, text: scanner.string('the program') }),
    );
  else
    readLinks(scanner, 'a file', (vnum, name) =>
      area.programFiles.push({ ...scanner.placeOfLine(), vnum, name }),
    );
}

type Reader = (scanner: Scanner, area: Area) => void;

const readMobiles: Reader = (scanner, area) =>
  eachNumbered(scanner, 'mobile', (numbered) => area.mobiles.push(readMobile(scanner, numbered, area)));
const readItems: Reader = (scanner, area) =>
  eachNumbered(scanner, 'object', (numbered) => area.items.push(readItem(scanner, numbered, area)));

const SECTIONS = new Map<string, Reader>(
  Object.entries({
    AREA: readHeader,
    AREADATA: readOlcHeader,
    HELPS: readHelps,
    MOBILES: readMobiles,
    MOBOLD: readMobiles,
    OBJECTS: readItems,
    OBJOLD: readItems,
    ROOMS: (scanner, area) =>
      eachNumbered(scanner, 'room', (numbered) => area.rooms.push(readRoom(scanner, numbered))),
    RESETS: readResets,
    SHOPS: readShops,
    SPECIALS: (scanner, area) =>
      readLinks(scanner, 'a special', (vnum, name) => area.specials.push([vnum, name.toLowerCase()])),
    SOCIALS: readSocials,
    MOBPROGS: readPrograms,
  } satisfies Record<string, Reader>),
);

/** A file may hold several areas. One of only helps or socials counts as an area without a title. */
export function readAreas(file: string, text: string): Area[] {
  const scanner: Scanner = new Scanner(file, text);
  const areas: Area[] = [];
  for (skipComments(scanner); scanner.peek() && !scanner.sees(/#\$/y); skipComments(scanner)) {
    scanner.context = '';
    const word = scanner.take(/#[A-Za-z]+/y)?.[0] ?? scanner.word('');
    const name = word.slice(1).toUpperCase();
    const read = word.startsWith('#') ? SECTIONS.get(name) : undefined;
    if (!read)
      scanner.fail(
        /^#[A-Za-z]/.test(word)
          ? `ROM 2.4 and Merc 2 have no section ${quoted(word)}. Take it out to import the rest.`
          : `Expected a section such as #AREA or #ROOMS, but found ${quoted(word)}.`,
      );
    if (name.startsWith('AREA') || areas.length === 0) areas.push(emptyArea(file));
    read(scanner, areas[areas.length - 1]);
  }
  if (areas.length === 0) scanner.fail('There is no section such as #AREA or #ROOMS.');
  return areas;
}
