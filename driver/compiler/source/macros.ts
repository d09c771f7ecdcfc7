/** Macros. As in LDMud, arguments are substituted as text, and the result is read again. */
import { tokeniseFragment } from './lexer.ts';
import type { Token } from './lexer.ts';

export interface Macro {
  /** Undefined for a macro without parentheses. */
  readonly parameterCount: number | undefined;
  /** Tells a harmless second definition from a conflicting one. Undefined for a computed macro. */
  readonly definition: string | undefined;
  text(args: readonly string[]): string;
  /** The expansion, if it is always the same. */
  tokens?(): readonly Token[];
}

const MOST_PARAMETERS = 25;
const DEFINITION = /^([\w\u00aa-\ufefe]*)(?:\(([^)]*)\))?([^]*)$/;
const QUOTED = `"(?:[^"\\\\]|\\\\[^])*"|'\\\\?[^]'`;
const COMMENT_OR_QUOTED = new RegExp(`${QUOTED}|\\/\\*[^]*?\\*\\/|\\/\\/.*`, 'g');
/** As in LDMud, a parameter is replaced within quotes too. */
const WORD = /([\w\u00aa-\ufefe]+)/;
/** LDMud takes a number, or nothing, as a parameter's name. */
const NAME = /^[\w\u00aa-\ufefe]*$/;

/** A directive's text on one line, without comments. As in LDMud, these leave no space. */
export function cleanDirective(text: string): string {
  // A parenthesis on the next line does not begin a macro's parameters.
  const joined = text.replace(/^(#\s*define\s+\w+)\\\r?\n/, '$1 ').replace(/\\\r?\n/g, '');
  return joined.replace(COMMENT_OR_QUOTED, (match) => (match[0] === '/' ? '' : match)).trim();
}

export function fixedMacro(text: string): Macro {
  let tokens: readonly Token[] | undefined;
  return {
    parameterCount: undefined,
    definition: text,
    text: () => text,
    tokens: () => (tokens ??= tokeniseFragment(text)),
  };
}

export function computedMacro(text: (args: readonly string[]) => string, parameterCount?: number): Macro {
  return { parameterCount, definition: undefined, text };
}

/** Reads what follows `#define`. A string is the error. */
export function parseDefinition(text: string): { name: string; macro: Macro } | string {
  const [, name, list, rest] = DEFINITION.exec(text) ?? [];
  if (text === '') return 'Missing or illegal name in #define';
  const body = rest.trim();
  if (list === undefined) {
    return rest.startsWith('(') ? "Missing ')' in #define" : { name, macro: fixedMacro(body) };
  }
  const parameters = list.trim() ? list.split(',').map((parameter) => parameter.trim()) : [];
  if (!parameters.every((parameter) => NAME.test(parameter))) return 'Illegal macro argument name';
  if (parameters.length > MOST_PARAMETERS) return 'Too many macro arguments';
  const parts = body
    .split(WORD)
    .map((part) => (part && parameters.includes(part) ? parameters.indexOf(part) : part));
  const macro: Macro = {
    parameterCount: parameters.length,
    definition: `${parameters.length}(${parts.join('\n')}`,
    text: (args) =>
      parts.reduce((text: string, part) => text + (typeof part === 'number' ? (args[part] ?? '') : part), ''),
  };
  return { name, macro };
}
