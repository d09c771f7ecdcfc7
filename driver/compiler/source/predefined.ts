/** The predefined macros that depend only on the language or on the place in the source. */
import { INT_MAX } from '../../values/integer.ts';
import type { CompilerHost } from '../host.ts';
import { quoted } from './literals.ts';
import { computedMacro, fixedMacro } from './macros.ts';
import type { Macro } from './macros.ts';
import type { Place } from './token-stream.ts';

const FEATURES = [
  'NOSAVE',
  'STRUCTS',
  'LWOBJECTS',
  'INLINE_CLOSURES',
  'ARRAY_CALLS',
  'COROUTINES',
  'LPCTYPES',
];

/** The parser replaces this name, since only it knows the function. */
export const FUNCTION_NAME_MARK = '$function';

const LANGUAGE = new Map<string, Macro>([
  ['LPC3', fixedMacro('')],
  ...FEATURES.map((feature): [string, Macro] => [`__LPC_${feature}__`, fixedMacro('1')]),
  ['__INT_MAX__', fixedMacro(`(${INT_MAX})`)],
  ['__INT_MIN__', fixedMacro(`(-${INT_MAX}-1)`)],
  ['__FLOAT_MAX__', fixedMacro('(1.7976931348623157e308)')],
  ['__FLOAT_MIN__', fixedMacro('(2.2250738585072014e-308)')],
  ['__FUNCTION__', fixedMacro(FUNCTION_NAME_MARK)],
]);

/** The names of all macros that the compiler itself defines. */
export function ownMacroNames(): string[] {
  return [...LANGUAGE.keys(), '__FILE__', '__LINE__', '__DIR__', '__PATH__', '__EFUN_DEFINED__'];
}

export function findPredefined(name: string, host: CompilerHost, place: () => Place): Macro | undefined {
  const given = host.macros.get(name);
  if (given !== undefined) return typeof given === 'string' ? fixedMacro(given) : computedMacro(given);
  return name[0] === '_' || name === 'LPC3' ? findOwn(name, host, place) : undefined;
}

function findOwn(name: string, host: CompilerHost, place: () => Place): Macro | undefined {
  const root = host.isCompat ? '' : '/';
  const folder = (levelsUp: number): string => {
    const parts = place()
      .file.split('/')
      .slice(0, -1 - levelsUp);
    return quoted(root + parts.map((part) => `${part}/`).join(''));
  };
  switch (name) {
    case '__FILE__':
      return computedMacro(() => quoted(root + place().file));
    case '__LINE__':
      return computedMacro(() => String(place().line));
    case '__DIR__':
      return computedMacro(() => folder(0));
    case '__PATH__':
      return computedMacro(([levels]) => folder(Math.max(0, parseInt(levels) || 0)), 1);
    case '__EFUN_DEFINED__':
      return computedMacro(([wanted]) => {
        const efun = host.findEfun(wanted);
        return efun && !efun.declaration.isPartial ? ' 1 ' : ' 0 ';
      }, 1);
    default:
      return LANGUAGE.get(name);
  }
}
