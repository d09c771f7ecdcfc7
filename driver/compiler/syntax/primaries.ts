/** Literals, names, calls and the constructs in parentheses. */
import { Bytes, Float, LpcSymbol } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { intLiteral, unescape } from '../source/literals.ts';
import { FUNCTION_NAME_MARK } from '../source/predefined.ts';
import type { Catch, Expression, StructLiteral } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseArguments, parseExpression, parseSequence } from './expressions.ts';
import { parseInlineClosure, parseShortClosure } from './functions.ts';
import { parseAdjacentStrings, parseStructName, parseType, startsType } from './types.ts';

export function parsePrimary(cursor: Cursor): Expression {
  const { at } = cursor;
  switch (cursor.kind) {
    case '<name>':
      return parseName(cursor);
    case '<string>': {
      const value = parseText(cursor);
      return cursor.take('::') ? parseCall(cursor, value) : { kind: 'literal', at, value };
    }
    case '::':
      cursor.advance();
      return parseCall(cursor, '');
    case '(':
      return parseParenthesised(cursor);
    case '(:':
      return parseShortClosure(cursor);
    case 'async':
    case 'function':
      return parseInlineClosure(cursor);
    case '<closure>':
      return parseClosure(cursor);
    case '<quoted array>':
      return parseArray(cursor, at, cursor.advance().length - 2);
    case '[':
      return parseTypeLiteral(cursor);
    case 'catch':
      return parseCatch(cursor);
    case 'decltype': {
      cursor.advance();
      cursor.expect('(');
      const value = parseExpression(cursor);
      cursor.expect(')');
      return { kind: 'decltype', at, value };
    }
    case 'await':
    case 'yield':
      return { kind: 'suspend', at, awaits: cursor.advance() === 'await', args: parseArguments(cursor) };
    default:
      return { kind: 'literal', at, value: parseLiteral(cursor) };
  }
}

function parseLiteral(cursor: Cursor): Value {
  const { at, stream } = cursor;
  const complain = (message: string, isWarning?: boolean): void =>
    stream[isWarning ? 'warning' : 'error'](at, message);
  switch (cursor.kind) {
    case '<int>':
      return intLiteral(cursor.advance(), () => stream.warning(at, 'Number exceeds numeric limits'));
    case '<float>': {
      const value = Number(cursor.advance());
      if (!Number.isFinite(value)) complain('Floating point number out of range');
      return new Float(value);
    }
    case '<char>': {
      const [char, ...more] = unescape(cursor.advance().slice(1, -1), false, complain);
      if (more.length > 0) complain('Illegal character constant');
      return char?.codePointAt(0) ?? 0;
    }
    case '<symbol>': {
      const text = cursor.advance();
      const quotes = text.lastIndexOf("'") + 1;
      return new LpcSymbol(text.slice(quotes), quotes);
    }
    case '<bytes>': {
      let text = '';
      while (cursor.kind === '<bytes>') text += unescape(cursor.advance().slice(2, -1), true, complain);
      return new Bytes(text);
    }
    default:
      return cursor.fail('an expression');
  }
}

/** Adjacent strings, `__FUNCTION__` among them. */
function parseText(cursor: Cursor): string {
  let text = '';
  for (;;) {
    if (cursor.kind === '<string>') {
      text += parseAdjacentStrings(cursor);
    } else if (cursor.isWord(FUNCTION_NAME_MARK)) {
      if (cursor.functionName === undefined)
        cursor.stream.error(cursor.at, '__FUNCTION__ outside of function definition');
      cursor.advance();
      text += cursor.functionName ?? '';
    } else {
      return text;
    }
  }
}

function parseName(cursor: Cursor): Expression {
  const { at } = cursor;
  if (cursor.text === FUNCTION_NAME_MARK) return { kind: 'literal', at, value: parseText(cursor) };
  if (cursor.peek() === '(') return parseCall(cursor, undefined);
  const name = cursor.advance();
  return cursor.take('::') ? parseCall(cursor, name) : { kind: 'name', at, name };
}

function parseCall(cursor: Cursor, qualifier: string | undefined): Expression {
  return {
    kind: 'call',
    at: cursor.at,
    qualifier,
    name: cursor.expect('<name>'),
    args: parseArguments(cursor),
  };
}

function parseClosure(cursor: Cursor): Expression {
  const { at } = cursor;
  const text = cursor.advance().slice(2);
  const split = text.lastIndexOf('::');
  if (split < 0) return { kind: 'closure', at, qualifier: undefined, name: text };
  return {
    kind: 'closure',
    at,
    qualifier: text.slice(0, split).replaceAll('"', ''),
    name: text.slice(split + 2),
  };
}

function parseTypeLiteral(cursor: Cursor): Expression {
  const { at } = cursor;
  cursor.advance();
  const type = parseType(cursor);
  cursor.expect(']');
  return { kind: 'type', at, type };
}

function parseParenthesised(cursor: Cursor): Expression {
  const { at } = cursor;
  cursor.advance();
  if (cursor.take('{')) return parseArray(cursor, at, 0);
  if (cursor.take('<')) return parseStruct(cursor, at);
  if (cursor.kind === '[' && !startsType(cursor, 1)) return parseMapping(cursor, at);
  const value = parseSequence(cursor);
  cursor.expect(')');
  return value;
}

/** Items with commas between them, and perhaps one after, up to and with `closing`. */
function parseList<Item>(cursor: Cursor, closing: string, parseItem: (cursor: Cursor) => Item): Item[] {
  const items: Item[] = [];
  while (cursor.kind !== closing) {
    items.push(parseItem(cursor));
    if (!cursor.take(',')) break;
  }
  cursor.expect(closing);
  return items;
}

function parseArray(cursor: Cursor, at: number, quotes: number): Expression {
  const items = parseList(cursor, '}', parseExpression);
  cursor.expect(')');
  return { kind: 'array', at, items, quotes };
}

function parseRow(cursor: Cursor): Expression[] {
  const row = [parseExpression(cursor)];
  if (cursor.take(':')) {
    do row.push(parseExpression(cursor));
    while (cursor.take(';'));
  }
  return row;
}

function parseMapping(cursor: Cursor, at: number): Expression {
  cursor.advance();
  const width = cursor.take(':') ? parseExpression(cursor) : undefined;
  if (width) cursor.expect(']');
  const rows = width ? [] : parseList(cursor, ']', parseRow);
  cursor.expect(')');
  return width ? { kind: 'emptyMapping', at, width } : { kind: 'mapping', at, rows };
}

function parseStruct(cursor: Cursor, at: number): StructLiteral {
  const name = parseStructName(cursor);
  cursor.expect('>');
  const members = parseList(cursor, ')', () => {
    const member = cursor.kind === '<name>' && cursor.peek() === ':' ? cursor.advance() : undefined;
    if (member) cursor.advance();
    return { name: member, value: parseExpression(cursor) };
  });
  return { kind: 'struct', at, name, members };
}

function parseCatch(cursor: Cursor): Catch {
  const { at } = cursor;
  cursor.advance();
  cursor.expect('(');
  const body = parseSequence(cursor);
  const node: Catch = {
    kind: 'catch',
    at,
    body,
    shouldLog: true,
    shouldPublish: false,
    reserve: undefined,
    limit: undefined,
  };
  for (let separator = ';'; cursor.take(separator); separator = ',') {
    const modifier = cursor.text;
    if (!['nolog', 'publish', 'reserve', 'limit'].includes(modifier))
      cursor.fail("'nolog', 'publish', 'reserve' or 'limit'");
    cursor.advance();
    if (modifier === 'nolog') node.shouldLog = false;
    else if (modifier === 'publish') node.shouldPublish = true;
    else node[modifier as 'reserve' | 'limit'] = parseExpression(cursor);
  }
  cursor.expect(')');
  return node;
}
