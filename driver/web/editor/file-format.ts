/**
 * Turns a file's bytes into text and back. Bytes are strings with one to a character. A line that has not changed keeps
 * its bytes, even in a file that mixes encodings or line ends; a new one follows the majority.
 */

export type Charset = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Latin-1';

/** The message is for the wizard. */
export class FormatError extends Error {}

interface Line {
  readonly text: string;
  readonly bytes: string;
  /** Empty for the last. */
  readonly end: string;
}

const MARKS = new Map<Charset, string>([
  ['UTF-8', '\xef\xbb\xbf'],
  ['UTF-16LE', '\xff\xfe'],
  ['UTF-16BE', '\xfe\xff'],
]);
/** What Windows has in place of the unused control codes of Latin-1, from 0x80 on. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const END_NAMES = new Map([
  ['\n', 'LF'],
  ['\r\n', 'CRLF'],
  ['\r', 'CR'],
]);
const SAMPLE = 512;

/** Undefined if the bytes do not fit the charset. */
function decode(bytes: string, charset: Charset): string | undefined {
  if (charset === 'Latin-1')
    return bytes.replace(/[\x80-\x9f]/g, (byte) => WINDOWS[byte.charCodeAt(0) - 0x80]);
  try {
    const data = Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(data);
  } catch {
    return undefined;
  }
}

function encode(text: string, charset: Charset, line: number): string {
  if (charset === 'UTF-8')
    return Array.from(new TextEncoder().encode(text), (it) => String.fromCharCode(it)).join('');
  if (charset === 'Latin-1')
    return text.replace(/[^\0-\x7f\xa0-\xff]/gu, (char) => {
      if (WINDOWS.includes(char)) return String.fromCharCode(0x80 + WINDOWS.indexOf(char));
      throw new FormatError(`The file is in Latin-1, which has no “${char}” for line ${line}.`);
    });
  return text.replace(/[^]/g, (unit) => {
    const [high, low] = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 255];
    return charset === 'UTF-16LE' ? String.fromCharCode(low, high) : String.fromCharCode(high, low);
  });
}

/** Without a mark, UTF-16 shows by the zero half of most of its characters. */
function unmarkedUtf16(bytes: string): Charset | undefined {
  const sample = bytes.slice(0, SAMPLE);
  const zeros = [0, 0];
  for (const { index } of sample.matchAll(/\0/g)) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 4 <= sample.length || Math.min(even, odd) * 16 > sample.length) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

function split(text: string): [line: string, end: string][] {
  const parts = text.split(/(\r\n|\r|\n)/);
  return parts.flatMap((part, index) => (index % 2 ? [] : [[part, parts[index + 1] ?? '']]));
}

function commonest<Item>(items: readonly Item[], fallback: Item): Item {
  const counts = new Map([[fallback, 0]]);
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

export class FileFormat {
  readonly text: string;
  private readonly charset: Charset;
  private readonly mark: string;
  private readonly end: string;
  private readonly lines: readonly Line[];

  /** Throws a FormatError for what is no text. */
  constructor(file: string) {
    const [marked, mark = ''] = [...MARKS].find(([, bytes]) => file.startsWith(bytes)) ?? [];
    const body = file.slice(mark.length);
    const wide = marked === 'UTF-8' ? undefined : (marked ?? unmarkedUtf16(body));
    const whole = wide ? decode(body, wide) : body;
    if (whole === undefined) throw new FormatError(`The file is damaged ${wide}, or no text.`);
    if (whole.includes('\0')) throw new FormatError('The file is no text: it holds a zero byte.');
    const seen: Charset[] = [];
    this.lines = split(whole).map(([line, end], index) => {
      if (wide) return { text: line, bytes: encode(line, wide, index + 1), end };
      if (!/[\x80-\xff]/.test(line)) return { text: line, bytes: line, end };
      const text = decode(line, 'UTF-8');
      seen.push(text === undefined ? 'Latin-1' : 'UTF-8');
      return { text: text ?? (decode(line, 'Latin-1') as string), bytes: line, end };
    });
    this.mark = mark;
    this.charset = wide ?? marked ?? commonest(seen, 'UTF-8');
    this.end = commonest(this.lines.map(({ end }) => end).filter(Boolean), '\n');
    this.text = this.lines.map(({ text }) => text).join('\n');
  }

  get name(): string {
    return `${this.charset}${this.mark ? ' with BOM' : ''}, ${END_NAMES.get(this.end)}`;
  }

  /** Throws a FormatError for a character that the charset lacks. With `asUtf8`, all lines are converted. */
  bytesOf(text: string, asUtf8 = false): string {
    const texts = text.split('\n');
    const charset = asUtf8 ? 'UTF-8' : this.charset;
    let lastEnd = '';
    const lines = this.originalsOf(texts).map((original, index) => {
      let end = index === texts.length - 1 ? '' : original?.end || this.end;
      // The two would read as one line end.
      if (lastEnd === '\r' && texts[index] === '' && end === '\n') end = '\r\n';
      lastEnd = end;
      const bytes = original && !asUtf8 ? original.bytes : encode(texts[index], charset, index + 1);
      return bytes + encode(end, charset, index + 1);
    });
    return (asUtf8 ? '' : this.mark) + lines.join('');
  }

  /** The unchanged start and end are matched by place, and what lies between by its text. */
  private originalsOf(texts: readonly string[]): (Line | undefined)[] {
    const { lines } = this;
    const shorter = Math.min(lines.length, texts.length);
    let [head, tail] = [0, 0];
    while (head < shorter && lines[head].text === texts[head]) head++;
    while (head + tail < shorter && lines.at(-1 - tail)?.text === texts.at(-1 - tail)) tail++;
    const between = new Map<string, Line[]>();
    for (const line of lines.slice(head, lines.length - tail).reverse())
      (between.get(line.text) ?? between.set(line.text, []).get(line.text))?.push(line);
    return texts.map((text, index) => {
      if (index < head) return lines[index];
      return index >= texts.length - tail ? lines.at(index - texts.length) : between.get(text)?.pop();
    });
  }
}
