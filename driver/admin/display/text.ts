/**
 * How the driver's tools show things: as text for people, or as JSON for scripts.
 *
 * This folder has only functions without state. Text from the game is not trusted: tables and JSON are safe to print,
 * and all else must pass `printable()` on its way to a terminal. This file has tables and figures.
 */
import { textWidth } from '../../values/graphemes.ts';
import type { Json } from './json.ts';

/** Text from the game must not steer the admin's terminal. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, '?');
}

/** Longer cells push their own row aside, and leave the others alone. */
const WIDEST_COLUMN = 60;

/** `isFigure` says which columns are set flush right. */
export function columns(rows: readonly (readonly string[])[], isFigure: readonly boolean[] = []): string {
  const cells = rows.map((row) => row.map((cell) => printable(cell).replace(/[\t\n]/g, ' ')));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, Math.min(WIDEST_COLUMN, textWidth(row[column]))), 0),
  );
  const pad = (cell: string, column: number): string => {
    const blanks = ' '.repeat(Math.max(0, widths[column] - textWidth(cell)));
    return isFigure[column] ? blanks + cell : cell + blanks;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export type Row = { readonly [key: string]: Json };

export function figure(value: number): string {
  return Number.isInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ',') : value.toFixed(1);
}

/** As `1 key` or `2,000 keys`. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

export function bytes(count: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, count)) / 10));
  return `${figure(rounded(count / 1024 ** power))} ${['B', 'KiB', 'MiB', 'GiB'][power]}`;
}

/** Its two largest units, as `3h 12m`. */
export function duration(seconds: number): string {
  const parts = [seconds / 86_400, (seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const first = parts.findIndex((part, index) => part > 0 || index === 3);
  return parts
    .map((part, index) => `${part}${'dhms'[index]}`)
    .slice(first, first + 2)
    .join(' ');
}

function cellOf(key: string, value: Json): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(String).join(', ') || '-';
  if (typeof value !== 'number') return String(value ?? '-');
  if (key.endsWith('_seconds')) return duration(value);
  if (/_(ms|percent)$/.test(key)) return value.toFixed(1);
  if (key === 'pid' || key === 'port' || key === 'line') return String(value);
  return key.endsWith('_bytes') ? bytes(value) : figure(value);
}

function titleOf(key: string): string {
  return key
    .replace(/_(seconds|bytes)$/, '')
    .replace(/_percent$/, ' %')
    .replaceAll('_', ' ');
}

/** Keys that end in `_seconds` or `_bytes` are shown with their units. */
export function table(rows: readonly Row[], ifNone: string): string {
  if (rows.length === 0) return ifNone;
  const keys = Object.keys(rows[0]);
  return columns(
    [
      keys.map((key) => titleOf(key).toUpperCase()),
      ...rows.map((row) => keys.map((key) => cellOf(key, row[key]))),
    ],
    keys.map((key) => rows.some((row) => typeof row[key] === 'number')),
  );
}

/** One row, down the page. */
export function fields(row: Row): string {
  return columns(Object.entries(row).map(([key, value]) => [titleOf(key), cellOf(key, value)]));
}
