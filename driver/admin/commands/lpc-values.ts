/** LPC values for the console. Showing one runs no LPC, so it works whatever state the mudlib is in. */
import { describeClosure } from '../../efuns/describe-closure.ts';
import { Closure } from '../../runtime/closure.ts';
import { Coroutine } from '../../runtime/coroutine.ts';
import { LpcObject, LwObject } from '../../runtime/object.ts';
import { escapeBytes, escapeText } from '../../values/escapes.ts';
import { Mapping } from '../../values/mapping.ts';
import { Struct } from '../../values/struct.ts';
import type { LpcType } from '../../values/type.ts';
import { Bytes, Float, LpcSymbol, QuotedArray, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { refuse } from '../console/command.ts';
import type { Json } from '../display/json.ts';

type Container = Value[] | QuotedArray | Mapping | Struct;

const DEEPEST = 100;
/** Roughly in characters. A part that is shared counts each time. */
const LARGEST_JSON = 1 << 24;
const LONGEST_TEXT = 100_000;
const LINE_WIDTH = 78;
const CYCLE = '<cycle>';

function isContainer(value: Value): value is Container {
  return (
    Array.isArray(value) ||
    value instanceof QuotedArray ||
    value instanceof Mapping ||
    value instanceof Struct
  );
}

function literalOf(value: Exclude<Value, Container>): string {
  if (typeof value === 'string')
    return `"${value.slice(0, LONGEST_TEXT).replace(/["\\\p{C}]/gu, escapeText)}"`;
  if (typeof value !== 'object') return String(value);
  if (value instanceof Float) return String(value.value).replace(/^-?\d+$/, '$&.0');
  if (value instanceof Bytes) return `b"${escapeBytes(value.text.slice(0, LONGEST_TEXT))}"`;
  if (value instanceof LpcSymbol) return "'".repeat(value.quotes) + value.name;
  if (value instanceof LpcObject) return `/${value.name}`;
  if (value instanceof LwObject) return `(/${value.program.name})`;
  if (value instanceof Closure) return describeClosure(value);
  if (value instanceof Coroutine) return `<coroutine /${value.object.name}->${value.definition.name}>`;
  return `[${(value as LpcType).text}]`;
}

/** Much as LPC would write it, and cut short after about `longest` characters. */
export function showValue(root: Value, longest = LONGEST_TEXT, width = LINE_WIDTH): string {
  const path = new Set<Container>();
  let room = longest;

  function list<Item>(
    open: string,
    items: readonly Item[],
    text: (item: Item) => string,
    end: string,
  ): string {
    const parts: string[] = [];
    for (const item of items) {
      const isCut = (room -= 2 + (width < Infinity ? 2 * path.size : 0)) <= 0;
      parts.push(isCut ? `... ${items.length - parts.length} more` : text(item));
      if (isCut) break;
    }
    const line = [open, parts.join(', '), end].filter(Boolean).join(' ');
    if (line.length + 2 * path.size <= width || parts.length === 0) return line;
    return `${open}\n  ${parts.join(',\n').replaceAll('\n', '\n  ')}\n${end}`;
  }

  function showContainer(value: Container): string {
    if (Array.isArray(value)) return list('({', value, show, '})');
    if (value instanceof QuotedArray) return list(`${"'".repeat(value.quotes)}({`, value.items, show, '})');
    if (value instanceof Mapping) {
      const entry = (key: Value): string =>
        show(key) + (value.width > 0 ? `: ${(value.row(key) ?? []).map(show).join('; ')}` : '');
      return list('([', value.keys(), entry, '])');
    }
    const { name, members } = value.definition;
    const member = (index: number): string => `${members[index].name}: ${show(value.values[index])}`;
    return list(`(<${name}>`, [...members.keys()], member, ')');
  }

  function show(stored: Value): string {
    const value = read(stored);
    if (!isContainer(value)) {
      const text = literalOf(value);
      const most = Math.max(room, 24);
      room -= text.length;
      return text.length > most ? `${text.slice(0, most)}...` : text;
    }
    if (path.has(value)) return CYCLE;
    if (path.size >= DEEPEST) return '...';
    path.add(value);
    const text = showContainer(value);
    path.delete(value);
    return text;
  }

  return show(root);
}

/** Throws a CommandError for a value that is too large or deep. */
export function valueToJson(root: Value): Json {
  const path = new Set<Container>();
  let room = LARGEST_JSON;

  function convertContainer(value: Container): Json {
    if (Array.isArray(value)) return value.map(convert);
    if (value instanceof QuotedArray) return value.items.map(convert);
    if (value instanceof Struct)
      return new Map(value.definition.members.map(({ name }, index) => [name, convert(value.values[index])]));
    const keys = value.keys();
    return value.width === 1 && keys.every((key) => typeof key === 'string')
      ? new Map(keys.map((key) => [convert(key) as string, convert(value.get(key))]))
      : keys.map((key) => [key, ...(value.row(key) ?? [])].map(convert));
  }

  function convert(stored: Value): Json {
    const value = read(stored);
    room -=
      16 + (typeof value === 'string' ? value.length : value instanceof Bytes ? 4 * value.text.length : 0);
    if (room < 0 || path.size > DEEPEST)
      refuse(
        `The value is too large for JSON: the limits are ${LARGEST_JSON} characters and ${DEEPEST} levels.`,
      );
    if (typeof value !== 'object') return value;
    if (value instanceof Float) return value.value;
    if (value instanceof Bytes) return [...value.toBuffer()];
    if (!isContainer(value)) return literalOf(value);
    if (path.has(value)) return CYCLE;
    path.add(value);
    const json = convertContainer(value);
    path.delete(value);
    return json;
  }

  return convert(root);
}
