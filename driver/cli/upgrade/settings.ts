/** Brings the template's new keys and comments into a world's `mudlark.toml`. No value there ever changes. */
import { isDeepStrictEqual } from 'node:util';
import { SettingsError, TomlFile } from '../toml-file.ts';
import { mergeLines } from './merge.ts';
import { saveLike, textOf } from './text.ts';

type Lines = readonly string[];

const HEADER = /^\s*\[\s*([\w.-]+)\s*\]\s*(?:#|$)/;
/** A key that is set, or shown in a comment. */
const KEY = /^\s*(?:#\s*)?([\w.-]+)\s*=/;

/** The line of each dotted key. */
function keysOf(lines: Lines): Map<string, number> {
  const keys = new Map<string, number>();
  let prefix = '';
  lines.forEach((line, index) => {
    const [section, key] = [HEADER.exec(line)?.[1], KEY.exec(line)?.[1]];
    if (section) prefix = `${section}.`;
    else if (key) keys.set(prefix + key, index);
  });
  return keys;
}

/** A key's line with the comment above it. */
function entryAt(lines: Lines, index: number): Lines {
  let start = index;
  while (start > 0 && lines[start - 1].startsWith('#') && !KEY.test(lines[start - 1])) start--;
  return lines.slice(start, index + 1);
}

function withEntry(lines: Lines, section: string, entry: Lines): Lines {
  const start = lines.findIndex((line) => HEADER.exec(line)?.[1] === section);
  if (start < 0) return [...lines, '', `[${section}]`, ...entry];
  let end = lines.findIndex((line, index) => index > start && HEADER.test(line));
  if (end < 0) end = lines.length;
  while (lines[end - 1].trim() === '') end--;
  return lines.toSpliced(end, 0, ...entry);
}

function valuesOf(data: Buffer): ReadonlyMap<string, unknown> | undefined {
  try {
    return new TomlFile('', data).values;
  } catch (error) {
    if (error instanceof SettingsError) return undefined;
    throw error;
  }
}

export function mergeSettings(base: Buffer, own: Buffer, next: Buffer): { data: Buffer; newKeys: string[] } {
  const [baseLines, ownLines, nextLines] = [base, own, next].map((data) => textOf(data)?.lines ?? []);
  const [baseKeys, ownKeys, nextKeys] = [baseLines, ownLines, nextLines].map(keysOf);
  const ownValues = valuesOf(own) ?? new Map<string, unknown>();
  const newKeys = [...nextKeys.keys()].filter(
    (key) => !baseKeys.has(key) && !ownKeys.has(key) && !ownValues.has(key),
  );
  const save = (lines: Lines): Buffer => saveLike(own, { lines, endsInNewline: true });
  const keepsValues = (lines: Lines): boolean => {
    const values = valuesOf(save(lines));
    return (
      values !== undefined &&
      isDeepStrictEqual(new Map([...values].filter(([key]) => !newKeys.includes(key))), new Map(ownValues))
    );
  };

  const merged = mergeLines(baseLines, ownLines, nextLines, (owns) => owns);
  let lines = keepsValues(merged) ? merged : ownLines;
  for (const key of newKeys) {
    if (keysOf(lines).has(key)) continue;
    const section = key.slice(0, key.lastIndexOf('.'));
    const entry = entryAt(nextLines, nextKeys.get(key) as number);
    // A table that the owner has written inline or with dotted keys cannot be opened again.
    const asComment = ['', `# Under [${section}]:`, ...entry.map((line) => line.replace(/^(?!#)/, '# '))];
    lines = [withEntry(lines, section, entry), [...lines, ...asComment]].find(keepsValues) ?? lines;
  }
  return { data: isDeepStrictEqual(lines, ownLines) ? own : save(lines), newKeys };
}
