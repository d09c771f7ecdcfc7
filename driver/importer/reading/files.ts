/** From a path to its areas: an area file, an `area.lst`, or a folder. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ImportError } from '../area.ts';
import type { Area, Place, Trigger } from '../area.ts';
import { readMercPrograms } from './mobiles.ts';
import { quoted, Scanner } from './scanner.ts';
import { readAreas } from './sections.ts';

const LARGEST_FILE = 32 * 1024 * 1024;
/** What Windows has for the bytes from 0x80, where Latin-1 has control characters. */
const WINDOWS_1252 = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

function charactersOf(data: Buffer): string {
  const isBigEndian = (data[0] === 0xfe && data[1] === 0xff) || (data[0] === 0 && data[1] > 0);
  if (isBigEndian || (data[0] === 0xff && data[1] === 0xfe) || (data[0] > 0 && data[1] === 0)) {
    const pairs = Buffer.from(data.subarray(0, data.length & ~1));
    return (isBigEndian ? pairs.swap16() : pairs).toString('utf16le');
  }
  if (isUtf8(data)) return data.toString();
  return data.toString('latin1').replace(/[\x80-\x9f]/g, (each) => WINDOWS_1252[each.charCodeAt(0) - 0x80]);
}

/** ROM itself writes `\n\r`, and DOS ends a file with a Ctrl-Z. */
export function decode(data: Buffer): string {
  const text = charactersOf(data).replaceAll('\ufeff', '').replaceAll('\x1a', '').replaceAll('\0', '');
  return text.replaceAll('\r', text.includes('\n') ? '' : '\n');
}

function textOf(file: string): string {
  const stats = statSync(file);
  if (!stats.isFile()) throw new ImportError(`${file} is no file.`);
  if (stats.size > LARGEST_FILE) throw new ImportError(`${file} has more than ${LARGEST_FILE >> 20} MiB.`);
  const data = readFileSync(file);
  if (/^(1f8b|1f9d|504b)/.test(data.toString('hex', 0, 2)))
    throw new ImportError(`${file} is compressed. Unpack it first.`);
  return decode(data);
}

/** Names that have been through DOS may differ in case. */
function findIn(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  const found = readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase());
  return found && join(folder, found);
}

function listedIn(list: string): string[] {
  const scanner: Scanner = new Scanner(list, textOf(list));
  const files: string[] = [];
  while (scanner.peek() && scanner.peek() !== '$') {
    if (scanner.take(/[*#][^\n]*/y)) continue;
    const name = scanner.word('').replace(/^-/, '');
    files.push(findIn(dirname(list), name) ?? scanner.fail(`There is no file ${quoted(name)}.`));
  }
  return [...new Set(files)];
}

/** In a folder, its `area.lst` decides if it has one. */
export function areaFiles(path: string): string[] {
  if (!existsSync(path)) throw new ImportError(`There is no file or folder ${path}.`);
  const isFolder = statSync(path).isDirectory();
  const list = isFolder ? findIn(path, 'area.lst') : /\.lst$/i.test(path) && path;
  if (!list && !isFolder) return [path];
  const files = list
    ? listedIn(list)
    : readdirSync(path)
        .filter((name) => /^[^.].*\.are$/i.test(name))
        .sort()
        .map((name) => join(path, name));
  if (files.length === 0) throw new ImportError(`${list || path} has no area files.`);
  return files;
}

/** Only the name counts, so an area cannot have any file of the host read. */
function programsIn(name: string, { file, line }: Place): Trigger[] {
  const folder = findIn(dirname(file), 'MOBProgs') ?? findIn(join(dirname(file), '..'), 'MOBProgs');
  const path = folder && findIn(folder, basename(name));
  if (!path) throw new ImportError(`${file}:${line}: No folder MOBProgs has the file ${quoted(name)}.`);
  const scanner = new Scanner(path, textOf(path));
  const triggers = readMercPrograms(scanner);
  if (triggers.length === 0 && scanner.peek()) scanner.fail('Expected a trigger such as ">greet_prog 100~".');
  return triggers;
}

export function readAreaFile(file: string): Area[] {
  const areas = readAreas(file, textOf(file));
  for (const { mobiles, programFiles } of areas) {
    for (const mobile of mobiles) {
      const triggers = mobile.triggers
        .splice(0)
        .flatMap((each) => (each.kind === 'in_file_prog' ? programsIn(each.argument, mobile) : [each]));
      for (const link of programFiles)
        if (link.vnum === mobile.vnum) triggers.push(...programsIn(link.name, link));
      mobile.triggers.push(...triggers);
    }
  }
  return areas;
}
