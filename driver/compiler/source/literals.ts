/** The values of number, character and string literals. */
import { wrap } from '../../values/integer.ts';
import { isCharacter } from '../../values/text.ts';
import type { Int } from '../../values/value.ts';

const ESCAPE =
  /\\(?:0?x([\da-fA-F]{1,2})|(u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})|0o([0-7]{1,3})|0b([01]{1,8})|(0[xo]|[xuU])|(\d{1,3})|(\r\n|\n\r|[^]))/g;

const NAMED_ESCAPES = new Map([
  ['a', '\x07'],
  ['b', '\b'],
  ['e', '\x1b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['\n', ''],
  ['\r\n', ''],
  ['\n\r', ''],
]);

/** `complain` hears of what the literal may not hold, and of what is only doubtful. */
export function unescape(
  body: string,
  isBytes: boolean,
  complain: (message: string, isWarning?: boolean) => void,
): string {
  if (isBytes && /[^\0-\x7f]/.test(body)) complain('Illegal non-ASCII character in byte sequence');
  if (!body.includes('\\')) return body;
  return body.replace(
    ESCAPE,
    (
      _,
      hex?: string,
      unicode?: string,
      octal?: string,
      binary?: string,
      bare?: string,
      decimal?: string,
      other?: string,
    ) => {
      if (other !== undefined) return NAMED_ESCAPES.get(other) ?? other;
      if (bare) {
        complain('Character constant used with no valid digits', true);
        return bare;
      }
      const code = parseInt(
        hex ?? unicode?.slice(1) ?? octal ?? binary ?? decimal ?? '',
        decimal ? 10 : octal ? 8 : binary ? 2 : 16,
      );
      if (isBytes && unicode) complain('Illegal unicode escape in byte sequence');
      if (unicode && unicode.length < (unicode[0] === 'u' ? 5 : 9))
        complain('Missing digits in Unicode character constant', true);
      if (decimal && code > 255) {
        complain('Character constant out of range (> 255)', true);
        return String.fromCharCode(code & 255);
      }
      if (isCharacter(code)) return String.fromCodePoint(isBytes ? code & 255 : code);
      complain('Illegal unicode character');
      return '';
    },
  );
}

/** A literal too large for 64 bits wraps round, as in LDMud. */
export function intLiteral(text: string, onOverflow: () => void): Int {
  if (text.length < 14) return Number(text) || 0;
  const value = BigInt(text.slice(0, 200));
  if (value >= 2n ** 64n || (value > 2n ** 63n && /^\d+$/.test(text))) onOverflow();
  return wrap(value);
}

/** The LPC source of a string. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
