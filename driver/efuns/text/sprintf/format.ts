/** Format strings, parsed. A mistake becomes a field that raises when it is reached, as in LDMud. */
import { BoundedCache } from '../../../values/cache.ts';

export const LEFT = 1;
export const CENTRE = 2;
/** `$`, or `-` and `|` together. */
export const JUSTIFY = LEFT | CENTRE;

export const SIZE = 1;
export const PRECISION = 2;

export class Field {
  /** The closing letter; empty if `mistake` is set. */
  type = '';
  mistake = '';
  size = 0;
  /** 0 if there is none. */
  precision = 0;
  /** 0 for the right. */
  alignment = 0;
  /** Undefined for blanks that vanish before a newline. */
  pad: string | undefined = undefined;
  hasZeros = false;
  /** What stands before a positive number. */
  sign = '';
  isColumn = false;
  isTable = false;
  isArray = false;
  /** What each `*` sets: SIZE, PRECISION or both. */
  stars: number[] = [];

  /** Without the stars. `Object.assign()` would take longer than the printing. */
  copy(): Field {
    const copy = new Field();
    copy.type = this.type;
    copy.mistake = this.mistake;
    copy.size = this.size;
    copy.precision = this.precision;
    copy.alignment = this.alignment;
    copy.pad = this.pad;
    copy.hasZeros = this.hasZeros;
    copy.sign = this.sign;
    copy.isColumn = this.isColumn;
    copy.isTable = this.isTable;
    copy.isArray = this.isArray;
    return copy;
  }
}

/** A text is a single newline or holds none. */
export type Piece = string | Field;

const MODIFIER = /(\d+)|'((?:\\[^]|[^'\\])*)('?)|[^]/uy;
const FLAGS = new Map<string, (field: Field) => unknown>([
  ['-', (field) => (field.alignment |= LEFT)],
  ['|', (field) => (field.alignment |= CENTRE)],
  ['$', (field) => (field.alignment |= JUSTIFY)],
  ['=', (field) => (field.isColumn = true)],
  ['#', (field) => (field.isTable = true)],
  ['@', (field) => (field.isArray = true)],
]);

/** Fills in the field from `start` on, and gives the offset behind it. */
function parseField(field: Field, format: string, start: number): number {
  const signs = new Set<string>();
  let awaited = 0;
  MODIFIER.lastIndex = start;
  for (let found; !field.type && !field.mistake && (found = MODIFIER.exec(format));) {
    const [token, digits, pad, closingQuote] = found;
    if (digits !== undefined) {
      const sets = awaited || SIZE;
      if (sets & SIZE) field.size = Number(digits);
      if (sets & PRECISION) field.precision = Number(digits);
      if (sets & SIZE && digits[0] === '0') field.hasZeros = true;
      if (Number(digits) >= 2 ** 31) field.mistake = 'Fieldsize or precision too large.';
      awaited = 0;
    } else if (pad !== undefined) {
      field.pad = pad.replace(/\\([^])/g, '$1');
      field.hasZeros = false;
      if (!closingQuote) field.mistake = 'Unexpected end of format string.';
      else if (!pad) field.mistake = 'Null pad string specified.';
    } else if (token === '*') {
      field.stars.push(awaited || SIZE);
      awaited = 0;
    } else if (token === '.' || token === ':') awaited = token === '.' ? PRECISION : SIZE | PRECISION;
    else if (token === '+' || token === ' ') signs.add(token);
    else if (FLAGS.has(token)) FLAGS.get(token)?.(field);
    else if (!'sdicboxXeEfFgGOQ'.includes(token)) field.mistake = 'Error in format string.';
    else if (awaited) field.mistake = 'Expected precision not found.';
    else field.type = token;
  }
  if (signs.size === 1) [field.sign] = signs;
  if (!field.type) field.mistake ||= 'Error in format string.';
  return field.type ? MODIFIER.lastIndex : format.length;
}

function parseFormat(format: string): Piece[] {
  const pieces: Piece[] = [];
  const literal = /\n|(?:[^%\n]|%[%^])+/y;
  for (let offset = 0; offset < format.length;) {
    literal.lastIndex = offset;
    const text = literal.exec(format)?.[0];
    if (text) {
      pieces.push(text.replaceAll('%%', '%'));
      offset += text.length;
    } else {
      const field = new Field();
      pieces.push(field);
      offset = parseField(field, format, offset + 1);
    }
  }
  return pieces;
}

export const formats = new BoundedCache(parseFormat);
