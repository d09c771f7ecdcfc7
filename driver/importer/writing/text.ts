/** From an area's text to what players read. */

const COLOURS = new Map(
  Object.entries({ r: 'RED', g: 'GREEN', y: 'YELLOW', b: 'BLUE', m: 'MAGENTA', c: 'CYAN' }),
);
const MARK = /\{([rgybmcwdxRGYBMCWDX{*/-])|%\^/g;
const SIGNS = new Map(Object.entries({ '{': '{', '-': '~', '/': '\n', '*': '' }));
/** A shorter line has been ended on purpose. */
const SHORTEST_FULL_LINE = 52;
const LAID_OUT = /\S {4,}\S|^ {6,}|[|+=_*/\\-]{3}|^\s*[|*+]/;

/** Without what would steer a terminal, or end a line of LPC. */
export function printable(text: string): string {
  return text
    .replace(/\x1b\[[\d;]*[A-Za-z]/g, '')
    .replaceAll('\t', '    ')
    .replace(/(?!\n)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, '');
}

/** Without colours, as a name must be. */
export function bare(text: string): string {
  return printable(text)
    .replace(MARK, (mark, code?: string) => (code ? (SIGNS.get(code) ?? '') : mark))
    .replace(/\s+/g, ' ')
    .trim();
}

/** The game shows `%%^^` as `%^`. */
export const literal = (text: string): string => text.replaceAll('%^', '%%^^');

export const nameOf = (text: string): string => literal(bare(text));

/** With the game's colours for ROM's. */
function coloured(text: string): string {
  let colour = 'RESET';
  const result = text.replace(MARK, (mark, code?: string) => {
    if (!code) return literal(mark);
    if (SIGNS.has(code)) return SIGNS.get(code) ?? '';
    colour = COLOURS.get(code.toLowerCase()) ?? (code === 'W' ? 'BOLD' : 'RESET');
    return `%^${colour}%^`;
  });
  return colour === 'RESET' ? result : `${result}%^RESET%^`;
}

export const lineOf = (text: string): string => coloured(printable(text).replace(/\s+/g, ' ').trim());

/** The game wraps text to each screen, so lines of prose are joined. Maps, signs and verse stay as they are. */
export function prose(text: string): string {
  const lines = printable(text)
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd());
  let result = '';
  lines.forEach((line, index) => {
    const last = lines[index - 1];
    const goesOn =
      last?.length >= SHORTEST_FULL_LINE &&
      /^ ?\S/.test(line) &&
      !LAID_OUT.test(last) &&
      !LAID_OUT.test(line);
    result += goesOn ? ` ${line.trimStart()}` : index > 0 ? `\n${line}` : line;
  });
  return coloured(result);
}

/** Several words in quotes are one keyword. */
export function keywordsOf(text: string): string[] {
  const words = [
    ...bare(text)
      .toLowerCase()
      .matchAll(/'([^']+)'|"([^"]+)"|\S+/g),
  ];
  return [...new Set(words.map(([whole, single, double]) => single ?? double ?? whole))];
}
