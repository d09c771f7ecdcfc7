/** The text in the editor. Lines count from 1, and 0 is the place before the first. */
import { chargeSize } from '../../../values/meter.ts';

const MOST_LINES = 1 << 20;

/** A command cannot be carried out. The message is for the user. */
export class EdFailure extends Error {
  constructor(message = 'Unrecognized or failed command.') {
    super(message);
  }
}

export function check(condition: unknown): asserts condition {
  if (!condition) throw new EdFailure();
}

/** A line keeps its identity when it moves, so marks and the `g` command can follow it. */
export interface Line {
  text: string;
}

export interface Range {
  readonly first: number;
  readonly last: number;
}

export interface SavedBuffer extends Pick<EdBuffer, 'current' | 'isChanged'> {
  readonly texts: string[];
  readonly isCrlf?: boolean;
  /** -1 for a line that has been deleted. */
  readonly marks: [name: string, index: number][];
}

export class EdBuffer {
  lines: Line[] = [];
  current = 0;
  isChanged = false;
  /** Whether the file's lines end in CR LF. They are kept here without the CR. */
  isCrlf = false;
  readonly marks = new Map<string, Line>();

  get all(): Range {
    return { first: 1, last: this.lines.length };
  }

  /** Fails unless the range has lines. */
  slice({ first, last }: Range): Line[] {
    check(first >= 1 && first <= last && last <= this.lines.length);
    chargeSize(last - first);
    return this.lines.slice(first - 1, last);
  }

  texts(range: Range): string[] {
    return this.slice(range).map((line) => line.text);
  }

  /** 0 if the line has been deleted. */
  numberOf(line: Line | undefined): number {
    chargeSize(this.lines.length);
    return line ? this.lines.indexOf(line) + 1 : 0;
  }

  insert(after: number, texts: readonly string[]): void {
    if (this.lines.length + texts.length > MOST_LINES)
      throw new EdFailure(`At most ${MOST_LINES} lines fit.`);
    this.place(
      after,
      texts.map((text) => ({ text })),
    );
  }

  remove(range: Range): Line[] {
    const removed = this.slice(range);
    this.lines.splice(range.first - 1, removed.length);
    this.current = Math.min(range.first, this.lines.length);
    this.isChanged = true;
    return removed;
  }

  move(range: Range, after: number): void {
    check(after < range.first || after > range.last);
    const moved = this.remove(range);
    this.place(after > range.last ? after - moved.length : after, moved);
  }

  /** Passes each line through `change`. */
  rewrite(range: Range, change: (text: string) => string): void {
    for (const line of this.slice(range)) {
      const text = change(line.text);
      this.isChanged ||= text !== line.text;
      line.text = text;
    }
  }

  saveState(): SavedBuffer {
    const { lines, current, isChanged, isCrlf } = this;
    const marks = Array.from(this.marks, ([name, line]): [string, number] => [name, lines.indexOf(line)]);
    return { texts: lines.map((line) => line.text), current, isChanged, isCrlf, marks };
  }

  restoreState({ texts, current, isChanged, isCrlf = false, marks }: SavedBuffer): void {
    this.lines = texts.map((text) => ({ text }));
    this.current = current;
    this.isChanged = isChanged;
    this.isCrlf = isCrlf;
    for (const [name, index] of marks) this.marks.set(name, this.lines[index] ?? { text: '' });
  }

  private place(after: number, added: Line[]): void {
    chargeSize(this.lines.length + added.length);
    if (added.length === 1) this.lines.splice(after, 0, added[0]);
    else this.lines = this.lines.slice(0, after).concat(added, this.lines.slice(after));
    this.current = after + added.length;
    this.isChanged ||= added.length > 0;
  }
}
