/** The top level of a program. */
import type { Visibility } from '../../runtime/program.ts';
import type { TokenStream } from '../source/token-stream.ts';
import type { Declaration, Declarator, ModifierList, ScopedModifiers } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseParameters } from './functions.ts';
import { parseBlock, parseDeclarators } from './statements.ts';
import { parseStringConstant, parseStructName, parseType, startsType } from './types.ts';

const VISIBILITIES = new Set(['public', 'visible', 'protected', 'private']);
const FLAGS = new Set(['static', 'nomask', 'nosave', 'varargs', 'deprecated', 'virtual', 'async']);
const SCOPES = ['functions', 'variables', 'structs'] as const;
const NONE: ModifierList = { visibility: undefined, flags: new Set() };

/** One at a time, so that each tree can be checked and dropped while it is young. */
export function* parseProgram(stream: TokenStream): Iterable<Declaration> {
  const cursor = new Cursor(stream);

  while (cursor.kind !== '<end>') {
    if (cursor.kind === ';') {
      stream.warning(cursor.at, "Extra ';' ignored");
      cursor.advance();
      continue;
    }
    cursor.functionName = undefined;
    const declaration = cursor.recovering(parseDeclaration);
    if (declaration) yield declaration;
  }
}

function parseModifiers(cursor: Cursor, earlier: ModifierList = NONE): ModifierList {
  let { visibility, flags } = earlier;
  for (; ; cursor.advance()) {
    const { kind } = cursor;
    if (FLAGS.has(kind)) {
      flags = new Set([...flags, kind]);
    } else if (!VISIBILITIES.has(kind)) {
      return { visibility, flags };
    } else {
      if (visibility && visibility !== kind) cursor.stream.error(cursor.at, 'Multiple visibility modifier');
      visibility = kind as Visibility;
    }
  }
}

function scopeAt(cursor: Cursor): (typeof SCOPES)[number] | undefined {
  return SCOPES.find((scope) => cursor.isWord(scope));
}

/** `private functions nosave variables`; modifiers before no such word apply to all three. */
function parseScopedModifiers(cursor: Cursor, first: ModifierList): ScopedModifiers {
  const scoped: ScopedModifiers = { functions: NONE, variables: NONE, structs: NONE };
  const add = (scope: keyof ScopedModifiers, { visibility, flags }: ModifierList): void => {
    scoped[scope] = {
      visibility: scoped[scope].visibility ?? visibility,
      flags: new Set([...scoped[scope].flags, ...flags]),
    };
  };
  let modifiers = first;
  for (let scope = scopeAt(cursor); scope; scope = scopeAt(cursor)) {
    add(scope, modifiers);
    cursor.advance();
    modifiers = parseModifiers(cursor);
  }
  for (const scope of SCOPES) add(scope, modifiers);
  return scoped;
}

function parseDeclaration(cursor: Cursor): Declaration {
  if (cursor.take('default')) {
    const { at } = cursor;
    const modifiers = parseScopedModifiers(cursor, parseModifiers(cursor));
    cursor.expect(';');
    return { kind: 'default', at, modifiers };
  }
  const modifiers = parseModifiers(cursor);
  if (cursor.kind === 'inherit' || (scopeAt(cursor) && cursor.peek() !== '(')) {
    const scoped = parseScopedModifiers(cursor, modifiers);
    cursor.expect('inherit');
    const { at } = cursor;
    const name = parseStringConstant(cursor);
    cursor.expectEnd(';');
    return { kind: 'inherit', at, modifiers: scoped, name };
  }
  if (cursor.kind === 'struct' && cursor.peek() === '<name>' && ['{', '(', ';'].includes(cursor.peek(2)))
    return parseStruct(cursor, modifiers);
  const type = startsType(cursor) ? parseType(cursor) : undefined;
  const { at } = cursor;
  if (cursor.peek() !== '(') {
    const variables = parseDeclarators(cursor, type);
    cursor.expectEnd(';');
    return { kind: 'variables', at, modifiers, variables };
  }
  const name = (cursor.functionName = cursor.expect('<name>'));
  const parameters = parseParameters(cursor);
  const body = cursor.take(';') ? undefined : parseBlock(cursor);
  return { kind: 'function', at, modifiers, returnType: type, name, parameters, body };
}

function parseStruct(cursor: Cursor, modifiers: ModifierList): Declaration {
  cursor.advance();
  const { at } = cursor;
  const name = cursor.expect('<name>');
  if (cursor.take(';')) return { kind: 'struct', at, modifiers, name, base: undefined, members: undefined };
  const base = cursor.take('(') ? parseStructName(cursor) : undefined;
  if (base) cursor.expect(')');
  cursor.expect('{');
  const members: Declarator[] = [];
  while (!cursor.take('}')) {
    members.push(...parseDeclarators(cursor, parseType(cursor)));
    cursor.expect(';');
  }
  cursor.expect(';');
  return { kind: 'struct', at, modifiers, name, base, members };
}
