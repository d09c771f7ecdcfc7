import { LpcType, types } from '../../values/type.ts';
import { unescape } from '../source/literals.ts';
import type { TypeNode } from './ast.ts';
import { NESTING } from './cursor.ts';
import type { Cursor } from './cursor.ts';

const KEYWORDS = new Map<string, LpcType>([
  ...[
    'int',
    'float',
    'string',
    'bytes',
    'mapping',
    'closure',
    'symbol',
    'coroutine',
    'lpctype',
    'object',
    'lwobject',
    'mixed',
    'void',
  ].map((name): [string, LpcType] => [name, types[name as keyof typeof types]]),
  ['status', types.int],
  ['struct', types.struct],
]);

/** Whether a type begins `ahead` tokens from here. */
export function startsType(cursor: Cursor, ahead = 0): boolean {
  let offset = ahead;
  while (cursor.peek(offset) === '<' && offset < ahead + 8) offset++;
  return KEYWORDS.has(cursor.peek(offset));
}

/** One or more string literals, perhaps joined by `+` or in parentheses. */
export function parseStringConstant(cursor: Cursor): string {
  let text = '';
  do {
    if (cursor.take('(')) {
      cursor.descend(NESTING);
      text += parseStringConstant(cursor);
      cursor.depth -= NESTING;
      cursor.expect(')');
    } else {
      text += parseAdjacentStrings(cursor);
    }
  } while (cursor.take('+'));
  return text;
}

export function parseAdjacentStrings(cursor: Cursor): string {
  let text = '';
  do {
    const { at } = cursor;
    text += unescape(cursor.expect('<string>').slice(1, -1), false, (message, isWarning) =>
      cursor.stream[isWarning ? 'warning' : 'error'](at, message),
    );
  } while (cursor.kind === '<string>');
  return text;
}

/** `name`, `::name` or `sefun::name`, as it is written. */
export function parseStructName(cursor: Cursor): string {
  const prefix = cursor.kind === '<name>' && cursor.peek() === '::' ? cursor.advance() : '';
  return prefix + (cursor.take('::') ? '::' : '') + cursor.expect('<name>');
}

function parsePrimary(cursor: Cursor): TypeNode {
  if (cursor.take('<')) {
    const inner = parseType(cursor);
    cursor.expect('>');
    return inner;
  }
  const { at, kind } = cursor;
  const type = KEYWORDS.get(kind) ?? cursor.fail('a type');
  cursor.advance();
  const isCombined = cursor.kind === '*' || cursor.kind === '|' || cursor.stream.tokens[at - 1]?.kind === '|';
  if (kind === 'void' && isCombined) cursor.stream.error(at, "'void' cannot be part of another type");
  if (kind === 'struct' && !cursor.take('mixed'))
    return { kind: 'struct', at, name: parseStructName(cursor) };
  if ((kind === 'object' || kind === 'lwobject') && cursor.kind === '<string>') {
    return { kind: 'plain', type: LpcType.objectOf(kind, parseAdjacentStrings(cursor)) };
  }
  const includesBytes = kind === 'string' && !cursor.stream.places[at].pragmas.bytesType;
  return { kind: 'plain', type: includesBytes ? type.or(types.bytes) : type };
}

export function parseStars(cursor: Cursor, element: TypeNode): TypeNode {
  const { depth } = cursor;
  let type = element;
  while (cursor.take('*')) {
    cursor.descend(NESTING);
    type = { kind: 'array', element: type };
  }
  cursor.depth = depth;
  return type;
}

export function parseType(cursor: Cursor): TypeNode {
  cursor.descend(NESTING);
  const members: TypeNode[] = [];
  do members.push(parseStars(cursor, parsePrimary(cursor)));
  while (cursor.take('|'));
  cursor.depth -= NESTING;
  return members.length === 1 ? members[0] : { kind: 'union', members };
}

/** In `int *a, b` the stars belong to `a` alone. */
export function withoutStars(type: TypeNode): TypeNode {
  return type.kind === 'array' ? withoutStars(type.element) : type;
}
