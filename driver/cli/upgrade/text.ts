/** A file as lines, apart from how it is saved, so that an editor's habits never count as an edit. */
import { isUtf8 } from 'node:buffer';
import { iconv } from '../../values/charsets.ts';
import { decodeDetected, isMarked, utf16Order } from '../../world/files/detect-encoding.ts';

export interface Text {
  readonly lines: readonly string[];
  readonly endsInNewline: boolean;
}

/** Comparing takes up to quadratic time, so a longer file is treated like a binary one. */
export const MOST_LINES = 20_000;

/** A CR ends lines only in a file without LF. */
function lineEndsIn(decoded: string): RegExp {
  return decoded.includes('\n') ? /\r?\n/g : /\r/g;
}

/** Undefined for a binary file. */
export function textOf(data: Buffer): Text | undefined {
  const decoded = decodeDetected(data);
  const lines = decoded.split(lineEndsIn(decoded), MOST_LINES + 2);
  const endsInNewline = lines.at(-1) === '';
  if (endsInNewline) lines.pop();
  return decoded.includes('\0') || lines.length > MOST_LINES ? undefined : { lines, endsInNewline };
}

export function isSameText(one: Buffer, other: Buffer): boolean {
  if (one.equals(other)) return true;
  const [first, second] = [textOf(one)?.lines, textOf(other)?.lines];
  return (
    first !== undefined && first.length === second?.length && first.every((line, at) => line === second[at])
  );
}

export function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}

export function lineEndOf(data: Buffer): string | undefined {
  const decoded = decodeDetected(data);
  return mostCommon(decoded.match(lineEndsIn(decoded)) ?? []);
}

/** Whether any of its lines is. */
export function hasLatin1(data: Buffer): boolean {
  return !utf16Order(data) && !isUtf8(data);
}

function toLatin1(text: string): Buffer {
  return iconv().encode(text, 'windows-1252');
}

function encodeLike(model: Buffer, text: string): Buffer {
  const order = utf16Order(model);
  if (order) return iconv().encode(text, `utf-16${order}`, { addBOM: model[0] >= 0xfe && model[1] >= 0xfe });
  if (isMarked(model)) return Buffer.from(`\ufeff${text}`);
  const isLatin1 = hasLatin1(model) && toLatin1(decodeDetected(model)).equals(model);
  const latin1 = isLatin1 && toLatin1(text);
  return latin1 && decodeDetected(latin1) === text ? latin1 : Buffer.from(text);
}

/** Saves a text like `model`. Latin-1 gives way to UTF-8 if it lacks a letter, or if the model mixes the two. */
export function saveLike(model: Buffer, { lines, endsInNewline }: Text, usualEnd = '\n'): Buffer {
  const end = lineEndOf(model) ?? usualEnd;
  const hasLastEnd = lines.length > 0 && (endsInNewline || lines.at(-1) === '');
  return encodeLike(model, lines.join(end) + (hasLastEnd ? end : ''));
}
