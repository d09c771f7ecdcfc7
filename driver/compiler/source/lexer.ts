/** Text to tokens. A run of tokens ends at the next preprocessor directive. */
import moo from 'moo';
import { interned } from '../../values/text.ts';

export interface Token {
  /** The text itself for keywords and punctuation; otherwise a class in angle brackets, such as `<name>`. */
  readonly kind: string;
  readonly text: string;
  /** True for names and keywords, either of which may be a macro. */
  readonly isWord: boolean;
  /** The number of blanks before it, or TOUCHING if not even a comment stands there. */
  readonly gap: number;
  readonly offset: number;
}

export const TOUCHING = -1;

export const KEYWORDS =
  `async await break bytes case catch closure continue coroutine decltype default deprecated do else
  float for foreach function if inherit int lpctype lwobject mapping mixed nomask nosave object private protected
  public return static status string struct switch symbol varargs virtual visible void while yield`.split(
    /\s+/,
  );

const OPERATORS = `>>>= <<= >>= &&= ||= >>> += -= *= /= %= &= |= ^= == != <= >= << >> && || ++ -- ->
  + - * / % & | ^ ~ ! < > = ? ,`.split(/\s+/);
const PUNCTUATION = [...OPERATORS, '...', '..', '::', ':)', ':', '.', ';', '(', ')', '{', '}', '[', ']'];

/** Gives the one interned copy of each kind, so that the parser compares pointers. */
const KINDS = new Map([...KEYWORDS, ...PUNCTUATION, '(:'].map((text) => [text, interned(text)]));

const NAME = '[A-Za-z_$\\u00aa-\\ufefe][\\w\\u00aa-\\ufefe]*';
const escaped = (text: string): string => text.replace(/[^\w]/g, '\\$&');
const CLOSURE_OPERATORS = [
  '\\[,?[<>]?\\.\\.(?:[<>]?\\])?',
  '\\[,[<>]?\\]',
  '\\[[<>]?',
  ...['?!', '({', '([', '(<', ...OPERATORS, '.'].map(escaped),
].join('|');

const lexer = moo.compile({
  // Old editors end a file with Ctrl-Z or a NUL.
  space: { match: /[\s\x1a]+|\0+(?![^])/, lineBreaks: true },
  comment: { match: /\/\/(?:\\\r?\n|[^\n])*|\/\*[^]*?\*\//, lineBreaks: true },
  '<open comment>': { match: /\/\*[^]*/, lineBreaks: true },
  '<bytes>': { match: /b"[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"/, lineBreaks: true },
  '<name>': new RegExp(NAME),
  '<string>': { match: /"[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"/, lineBreaks: true },
  '<open string>': /".*/,
  '<float>': /\d+\.(?!\.)\d*(?:[eE][-+]?\d+)?/,
  '<int>': /0[xX][\da-fA-F]*|0[bB][01]*|0[oO][0-7]*|\d+/,
  '<char>': {
    match: /'(?:\\(?:\w{2,}|.)|[\ud800-\udbff].|[^\\])'(?<!'''(?=['A-Za-z_]|\(\{))/,
    lineBreaks: true,
  },
  '<quoted array>': /'+\(\{/,
  '<symbol>': new RegExp(`'+${NAME}`),
  '<closure>': new RegExp(`#'(?:(?:(?:${NAME}|"[^"\\n]*")?::)?${NAME}|${CLOSURE_OPERATORS})`),
  '<directive>': {
    match:
      /^#(?!')(?:[^\n\\/"']+|\\\r?\n|\/\*[^]*?\*\/|\/\/(?:\\\r?\n|[^\n])*|"(?:[^"\\\n]|\\\r?[^])*"|'\\?"'|[^\n])*/,
    lineBreaks: true,
  },
  inline: /\(:(?!:[^:)])/,
  punctuation: new RegExp(
    PUNCTUATION.toSorted((a, b) => b.length - a.length)
      .map(escaped)
      .join('|'),
  ),
  continuation: { match: /\\\r?\n/, lineBreaks: true },
  '<illegal>': { match: /[^]/, lineBreaks: true },
});

export function makeToken(kind: string, text: string): Token {
  return { kind, text, isWord: false, gap: 1, offset: 0 };
}

const SIGNS = Array.from({ length: 128 }, (_, code) => KINDS.get(String.fromCharCode(code)));
const IS_ALWAYS_ALONE = SIGNS.map((sign) => sign !== undefined && ';,){}[]?~'.includes(sign));

function isBlank(code: number): boolean {
  return code === 32 || code === 10 || code === 9;
}

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : 0;
}

/** The words last met. One string for all uses of a name saves memory, and V8 hashes it only once. */
const WORD_SLOTS = 16_384;
const words = new Array<string>(WORD_SLOTS).fill('');
const wordKinds = words.slice();

function wordSlot(text: string, start: number, end: number, hash: number): number {
  const slot = (hash ^ (hash >> 12)) & (WORD_SLOTS - 1);
  const known = words[slot];
  let index = known.length === end - start ? known.length : -1;
  while (index > 0 && known.charCodeAt(index - 1) === text.charCodeAt(start + index - 1)) index--;
  if (index !== 0) {
    words[slot] = interned(text.slice(start, end));
    wordKinds[slot] = KINDS.get(words[slot]) ?? '<name>';
  }
  return slot;
}

/** Most tokens are plain names, whole numbers or single signs, which need none of moo's large expression. */
function simpleTokenAt(text: string, offset: number, gap: number): Token | undefined {
  const first = text.charCodeAt(offset);
  let end = offset + 1;
  let next = codeAt(text, end);
  if (isLetter(first)) {
    let hash = first;
    for (; isLetter(next) || isDigit(next); next = codeAt(text, ++end)) hash = (hash * 31 + next) & 0xffffff;
    // The name may go on beyond ASCII, or be the `b` before the quote of bytes.
    if (next > 127 || next === 34) return undefined;
    const slot = wordSlot(text, offset, end, hash);
    return { kind: wordKinds[slot], text: words[slot], isWord: true, gap, offset };
  }
  if (isDigit(first)) {
    while (isDigit(next)) next = codeAt(text, ++end);
    if (isLetter(next) || next === 46) return undefined;
    return { kind: '<int>', text: text.slice(offset, end), isWord: false, gap, offset };
  }
  const sign = first < 128 ? SIGNS[first] : undefined;
  if (sign === undefined) return undefined;
  const isAlone = IS_ALWAYS_ALONE[first] || (sign === '(' ? next !== 58 : isBlank(next) || isLetter(next));
  return isAlone ? { kind: sign, text: sign, isWord: false, gap, offset } : undefined;
}

/** moo keeps its place in `index`. Moving that lets it skip blanks and simple tokens. */
const scanner = lexer as moo.Lexer & { index: number };

/** The tokens from `start` on. The last is a `<directive>`, unless the text ends first. */
export function tokenise(text: string, start = 0): Token[] {
  const tokens: Token[] = [];
  let gap = TOUCHING;
  scanner.reset(text).index = start;
  for (;;) {
    let { index } = scanner;
    for (; index < text.length && isBlank(text.charCodeAt(index)); index++) gap = Math.max(gap, 0) + 1;
    if (index >= text.length) break;
    const simple = simpleTokenAt(text, index, gap);
    scanner.index = index + (simple?.text.length ?? 0);
    if (simple) {
      tokens.push(simple);
      gap = TOUCHING;
      continue;
    }
    const raw = scanner.next();
    if (!raw) break;
    const type = raw.type as string;
    if (type === 'space' || type === 'comment' || type === 'continuation') {
      gap = Math.max(gap, 0) + (type === 'comment' ? 0 : type === 'space' ? raw.text.length : 1);
      continue;
    }
    const isWord = type === '<name>';
    const kind = isWord || type[0] !== '<' ? (KINDS.get(raw.text) ?? type) : type;
    tokens.push({ kind, text: raw.text, isWord, gap, offset: index });
    if (kind === '<directive>') break;
    gap = TOUCHING;
  }
  scanner.reset('');
  return tokens;
}

/** For text in which `#` begins no directive: a macro's body, or the rest of a directive. */
export function tokeniseFragment(text: string): Token[] {
  return tokenise(` ${text}`);
}

/** The tokens that two make when nothing parts them, such as `+=`. Undefined if they stay two. */
export function fuse(left: Token, right: Token): Token[] | undefined {
  const [last, first] = [left.text.charCodeAt(left.text.length - 1), right.text.charCodeAt(0)];
  const isKeyword = left.isWord && left.kind !== '<name>';
  if (isKeyword || IS_ALWAYS_ALONE[last] || IS_ALWAYS_ALONE[first] || last === 34 || first === 40)
    return undefined;
  const [fused, ...rest] = tokeniseFragment(left.text + right.text);
  return fused && fused.text !== left.text ? [{ ...fused, gap: left.gap }, ...rest] : undefined;
}
