/** The values of an area file: letters, words, numbers, dice, and strings that end in `~`. */
import { ImportError } from '../area.ts';
import type { Flags, Place } from '../area.ts';
import { parseFlags } from '../flags.ts';

const LONGEST_TEXT = 100_000;
const LARGEST_NUMBER = 2n ** 32n;
const WORD = /'([^'\n]*)'|"([^"\n]*)"|\S+/y;
const DICE = /(\d{1,9})\s*d\s*(\d{1,9})(?:[ \t]*\+[ \t]*(-?\d{1,9})|(-\d{1,9}))?/iy;

/** Without control characters, so that a message cannot steer a terminal. */
export const quoted = (word: string): string =>
  `"${word.slice(0, 40).replace(/\p{Cc}/gu, '?')}${word.length > 40 ? '...' : ''}"`;

export class Scanner {
  readonly file: string;
  /** What is being read, for messages. */
  context = '';
  private readonly text: string;
  private at = 0;
  private line = 1;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  /** Of the next value. */
  place(): Place {
    this.peek();
    return this.placeOfLine();
  }

  /** Of the last value. */
  placeOfLine(): Place {
    return { file: this.file, line: this.line };
  }

  fail(cause: string, line = this.line): never {
    throw new ImportError(`${this.file}:${line}: ${cause}${this.context && ` (${this.context})`}`);
  }

  private moveTo(end: number): void {
    for (; this.at < end; this.at++) if (this.text[this.at] === '\n') this.line++;
  }

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.moveTo(this.at + found[0].length);
    return found;
  }

  /** The next character that is not blank, or '' at the end. */
  peek(): string {
    this.take(/\s*/y);
    return this.text[this.at] ?? '';
  }

  sees(pattern: RegExp): boolean {
    this.peek();
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  restOfLine(): string {
    return this.take(/[^\n]*/y)?.[0] ?? '';
  }

  /** The words up to the end of the line or a comment. */
  wordsOfLine(): string[] {
    const words: string[] = [];
    while (this.take(/[^\S\n]*(?=[^\s*])/y)) words.push(this.word(''));
    this.restOfLine();
    return words;
  }

  word(what: string): string {
    if (!this.peek()) this.fail(`The file ends where ${what} should be.`);
    const [whole, single, double] = this.take(WORD) ?? [''];
    return single ?? double ?? whole;
  }

  /** The first letter of a word that marks a part, as `D` in `D3` and `E` in `extra`. */
  mark(): string {
    this.peek();
    return (this.take(/[a-z]+|\S/iy)?.[0][0] ?? '').toUpperCase();
  }

  private refuse(word: string, what: string): never {
    const hint = /~|^[A-Za-z]?[a-z]{2,}[.,]?$/.test(word) ? ' A "~" may be missing or too many above.' : '';
    return this.fail(`Expected ${what}, but found ${quoted(word)}.${hint}`);
  }

  asNumber(word: string, what: string): number {
    const value = /[a-z]/i.test(word) ? undefined : parseFlags(word);
    if (value === undefined) this.refuse(word, `a number for ${what}`);
    if (value > LARGEST_NUMBER || value < -LARGEST_NUMBER) this.fail(`${word} is too large for ${what}.`);
    return Number(value);
  }

  asFlags(word: string, what: string): Flags {
    return parseFlags(word) ?? this.refuse(word, `letters or a number for ${what}`);
  }

  number(what: string): number {
    return this.asNumber(this.word(what), what);
  }

  flags(what: string): Flags {
    return this.asFlags(this.word(what), what);
  }

  /** Gives their average. */
  dice(what: string): number {
    this.peek();
    const [, count, sides, plus, minus] =
      this.take(DICE) ?? this.refuse(this.word(what), `dice such as 2d6+3 for ${what}`);
    return (Number(count) * (Number(sides) + 1)) / 2 + Number(plus ?? minus ?? 0);
  }

  string(what: string): string {
    this.peek();
    const end = this.text.indexOf('~', this.at);
    if (end < 0) this.fail(`No "~" ends ${what}.`);
    if (end - this.at > LONGEST_TEXT) this.fail(`There are more than ${LONGEST_TEXT} characters in ${what}.`);
    const text = this.text.slice(this.at, end);
    this.moveTo(end + 1);
    return text;
  }

  /** A string that is no description. If it has many lines, it has swallowed one. */
  name(what: string): string {
    const { line } = this.place();
    const text = this.string(what).trim();
    if (text.split('\n').length > 3) this.fail(`No "~" ends ${what}.`, line);
    return text;
  }
}
