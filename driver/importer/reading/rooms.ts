/** An entry of #ROOMS. */
import type { Exit, Numbered, Room } from '../area.ts';
import { DIRECTIONS } from '../names.ts';
import { quoted } from './scanner.ts';
import type { Scanner } from './scanner.ts';

function readExit(scanner: Scanner): Exit {
  const direction = scanner.number('the direction');
  if (!DIRECTIONS[direction]) scanner.fail(`There is no direction ${direction}.`);
  return {
    direction,
    text: scanner.string('the description of the exit'),
    keywords: scanner.name('the keywords of the door'),
    lock: Number(scanner.flags('the lock')),
    key: scanner.number('the key'),
    to: scanner.number('the room beyond'),
  };
}

export function readRoom(scanner: Scanner, numbered: Numbered): Room {
  const name = scanner.name('the name');
  const description = scanner.string('the description');
  scanner.number('the area');
  const [flags, sector] = [scanner.flags('the room flags'), scanner.number('the sector')];
  const room: Room = { ...numbered, name, description, flags, sector, exits: [], extras: [] };
  while (scanner.peek() !== '#') {
    if (!scanner.peek()) scanner.fail('The file ends before the "S" that ends the room.');
    if (!scanner.sees(/(?:[DEHMCOS]|extra|clan)(?![a-z])/iy))
      scanner.fail(`Expected D, E, H, M, C, O or S, but found ${quoted(scanner.word(''))}.`);
    const mark = scanner.mark();
    if (mark === 'S') break;
    if (mark === 'D') {
      const exit = readExit(scanner);
      const earlier = room.exits.findIndex(({ direction }) => direction === exit.direction);
      room.exits[earlier < 0 ? room.exits.length : earlier] = exit;
    } else if (mark === 'E')
      room.extras.push({ keywords: scanner.string('the keywords'), text: scanner.string('the description') });
    else if (mark === 'H') room.healthRate = scanner.number('the rate of healing');
    else if (mark === 'M') room.manaRate = scanner.number('the rate of mana');
    else room.owner = scanner.name('the owner');
  }
  return room;
}
