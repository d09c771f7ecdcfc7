/** Flags, written as letters, as numbers, or as several of either with `|` between. */
import type { Flags } from './area.ts';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const bitOf = (letter: string): Flags => 1n << BigInt(LETTERS.indexOf(letter));

/** Undefined if the word is no flags. */
export function parseFlags(word: string): Flags | undefined {
  let sum = 0n;
  for (const part of word.split('|')) {
    if (/^[-+]?\d{1,20}$/.test(part)) sum += BigInt(part);
    else if (/^[A-Za-z]{1,200}$/.test(part)) sum += [...part].reduce((bits, each) => bits | bitOf(each), 0n);
    else return undefined;
  }
  return sum;
}

export const has = (flags: Flags, letter: string): boolean => (flags & bitOf(letter)) !== 0n;

/** What a table from letters has for the flags that are set. */
export function meanings<Meaning>(flags: Flags, table: Readonly<Record<string, Meaning>>): Meaning[] {
  return Object.entries(table).flatMap(([letter, meaning]) => (has(flags, letter) ? [meaning] : []));
}
