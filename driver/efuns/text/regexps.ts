import { RE_GLOBAL, RE_MATCH_SUBS, RE_OMIT_DELIM, RE_PACKAGE_MASK } from '../../constants/regexp.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { raise } from '../../values/error.ts';
import { charge, chargeSize, checkArraySize, checkStringLength, LONGEST_STRING } from '../../values/meter.ts';
import { compileRegexp, RegexpFault } from '../../values/regexp/regexp.ts';
import type { Match, Regexp } from '../../values/regexp/regexp.ts';
import { fillIn, parseReplacement, replacements } from '../../values/regexp/replacement.ts';
import { kindOf } from '../../values/type-of.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { defaultPackage } from '../../world/master/regexp-package.ts';
import type { World } from '../../world/world.ts';

function selectMatching(regexp: Regexp, items: readonly Value[]): Value[] {
  const selected: Value[] = [];
  for (const stored of items) {
    const item = read(stored);
    if (typeof item !== 'string') continue;
    charge(1);
    if (regexp.test(item)) selected.push(item);
  }
  return selected;
}

function explode(regexp: Regexp, text: string, keepsDelimiters: boolean): Value[] {
  const parts: Value[] = [];
  let copied = 0;
  for (let start = 0, match; (match = regexp.exec(text, start));) {
    charge(1);
    parts.push(text.slice(copied, match.start));
    if (keepsDelimiters) parts.push(match.groups[0] ?? '');
    copied = match.end;
    if ((start = match.resumeIn(text)) >= text.length) break;
  }
  checkArraySize(parts.push(text.slice(copied)));
  return parts;
}

function replace(regexp: Regexp, text: string, replacement: string | Closure, isGlobal: boolean): string {
  const fixed = typeof replacement === 'string' ? replacements.get(replacement) : undefined;
  let result = '';
  let copied = 0;
  let bytesCopied = 0;
  for (let start = 0, match; start <= text.length && (match = regexp.exec(text, start));) {
    charge(1);
    const between = text.slice(copied, match.start);
    let parts = fixed;
    if (!parts) {
      const matched = match.groups[0] ?? '';
      const position = bytesCopied + Buffer.byteLength(between);
      const template = read((replacement as Closure).call2(matched, position));
      if (typeof template !== 'string')
        raise(`Invalid type for replacement pattern: ${kindOf(template)}, expected string.`);
      chargeSize(8 * template.length);
      parts = parseReplacement(template);
      bytesCopied = position + Buffer.byteLength(matched);
    }
    const inserted = fillIn(parts, match);
    if (result.length + inserted.length + text.length > LONGEST_STRING)
      checkStringLength(result.length + inserted.length + text.length);
    result += between + inserted;
    copied = match.end;
    if (!isGlobal) break;
    start = match.resumeIn(text);
  }
  chargeSize(result.length);
  return result + text.slice(copied);
}

/** LDMud counts regmatch()'s positions in bytes of UTF-8. One inside a character moves to its end. */
function offsetOfByte(text: string, position: number): number | undefined {
  chargeSize(text.length);
  const size = Buffer.byteLength(text);
  if (position < 0 || position > size) {
    const shown = BigInt.asUintN(64, BigInt(position));
    raise(`regmatch(): Start index out of range: ${shown}, should be in [0..${size}]`);
  }
  if (position === size) return undefined;
  return size === text.length ? position : unitsInBytes(text, position);
}

function unitsInBytes(text: string, count: number): number {
  const bytes = Buffer.from(text);
  while ((bytes[count] & 0xc0) === 0x80) count++;
  return bytes.toString('utf8', 0, count).length;
}

function groupsOf(regexp: Regexp, { groups }: Match, position: number): Value[] {
  // For the traditional dialect LDMud gives as many entries as there are groups that took part.
  const count = regexp.isTraditional
    ? groups.filter((group) => group !== undefined).length
    : groups.findLastIndex((group) => group !== undefined) + 1;
  checkArraySize(count + 1);
  const result: Value[] = [];
  for (let index = 0; index < count; index++) result.push(groups[index] ?? 0);
  result.push(position + Math.max(1, Buffer.byteLength(groups[0] ?? '')));
  return result;
}

export function regexpEfuns(world: World): EfunDeclaration[] {
  function compile(pattern: string, options: number): Regexp {
    try {
      return compileRegexp(pattern, options & RE_PACKAGE_MASK ? options : options | defaultPackage(world));
    } catch (fault) {
      if (fault instanceof RegexpFault) raise(fault.message);
      throw fault;
    }
  }

  function regmatch(text: string, pattern: string, options: number, position?: number): Value {
    const start = position === undefined ? 0 : offsetOfByte(text, position);
    if (start === undefined) return 0;
    const regexp = compile(pattern, options);
    const match = regexp.exec(text, start);
    if (!match) return 0;
    return options & RE_MATCH_SUBS ? groupsOf(regexp, match, position ?? 0) : (match.groups[0] ?? '');
  }

  return [
    {
      signature: 'string* regexp(string* texts, string pattern, number options = 0)',
      doc: 'Those of the texts in which the pattern is found. The options are the RE_ flags of <regexp.h>.',
      run: (texts: Value[], pattern: string, options: number) =>
        texts.length === 0 ? [] : selectMatching(compile(pattern, options), texts),
    },
    {
      signature: 'string* regexplode(string text, string pattern, number options = 0)',
      doc: 'Splits the text at each match. Every second element is a match, unless RE_OMIT_DELIM is given.',
      run: (text: string, pattern: string, options: number) =>
        explode(compile(pattern, options), text, !(options & RE_OMIT_DELIM)),
    },
    {
      signature: 'mixed regmatch(string text, string pattern, number options = 0, number start?)',
      doc: `The first match from \`start\` on, or 0. With RE_MATCH_SUBS it is an array: the match, its groups,
        and \`start\` plus the match's length. Both numbers count bytes of UTF-8.`,
      run: regmatch,
    },
    {
      signature: 'string regreplace(string text, string pattern, string|closure replacement, number options)',
      doc: `Replaces the first match, or all with RE_GLOBAL. In the replacement, & stands for the match and \\1 to
        \\9 for its groups. A closure gets the match and its position in bytes, and gives the replacement.`,
      run: (text: string, pattern: string, replacement: string | Closure, options: number) =>
        replace(compile(pattern, options), text, replacement, (options & RE_GLOBAL) !== 0),
    },
    {
      signature: 'int regexp_package()',
      doc: 'The dialect of patterns whose options name none: RE_PCRE or RE_TRADITIONAL.',
      run: () => defaultPackage(world),
    },
  ];
}
