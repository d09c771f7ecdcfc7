/** Writes a file of LPC as a builder would. An area's text gets into it only as a string or a comment. */
import { bare } from './text.ts';

const WIDTH = 116;

/** A name or an expression, as opposed to a string. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Value = string | number | Code | readonly Value[] | ReadonlyMap<string, Value>;

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

/** The pieces between which a line may be broken. Those of a string are `Words`. */
type Piece = string | { words: string };

function separated(values: readonly Piece[][]): Piece[] {
  return values.flatMap((pieces, index) => (index > 0 ? [', ', ...pieces] : pieces));
}

function piecesOf(value: Value): Piece[] {
  if (typeof value === 'string') return [{ words: value }];
  if (typeof value === 'number') return [String(Math.round(value) || 0)];
  if (value instanceof Code) return [value.text];
  if (!('size' in value)) return value.length ? ['({ ', ...separated(value.map(piecesOf)), ' })'] : ['({})'];
  return [
    '([ ',
    ...separated([...value].map(([key, each]) => [`${quote(key)}: `, ...piecesOf(each)])),
    ' ])',
  ];
}

function laidOut(pieces: readonly Piece[]): string[] {
  const lines = ['    '];
  const room = (): number => WIDTH - lines[lines.length - 1].length;
  const add = (text: string): unknown => (lines[lines.length - 1] += text);
  const breakLine = (): unknown => lines.push(' '.repeat(8));
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      if (piece.length > room() && !/^[, )]/.test(piece)) breakLine();
      add(piece);
      continue;
    }
    const { words } = piece;
    if (room() < Math.min(words.length + 2, 40)) breakLine();
    let part = '';
    for (const word of words.match(/[^ \n]+ *\n*| +\n*|\n+/g) ?? []) {
      if (part && (part.endsWith('\n') || part.length + word.length + 4 > room())) {
        add(quote(part));
        breakLine();
        part = '';
      }
      part += word;
    }
    add(quote(part));
  }
  return lines.map((line) => line.trimEnd());
}

/** A backslash at the end would swallow the next line. */
const comment = (text: string): string => `// ${bare(text).replaceAll('\\', '').slice(0, 100)}`.trimEnd();

export class LpcFile {
  private readonly lines: string[];

  constructor(base: string, heading: string) {
    this.lines = [comment(heading), '#include <imported.h>', '', `inherit ${base};`, ''];
    this.lines.push('protected void create() {', '    ::create();');
  }

  call(name: string, ...values: Value[]): this {
    this.lines.push(...laidOut([`${name}(`, ...separated(values.map(piecesOf)), ');']));
    return this;
  }

  /** Leaves out what is empty or 0. */
  set(property: string, value: Value | undefined | false): this {
    const size =
      typeof value !== 'object' ? 1 : 'size' in value ? value.size : 'length' in value ? value.length : 1;
    return value && size ? this.call('set', new Code(property), value) : this;
  }

  /** Adds a comment to the last line. */
  remark(text: string | undefined): this {
    if (text) this.lines[this.lines.length - 1] += ` ${comment(text)}`;
    return this;
  }

  toString(): string {
    return `${this.lines.join('\n')}\n}\n`;
  }
}
