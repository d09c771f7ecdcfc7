import type {
  Block,
  CaseLabel,
  Declarator,
  Expression,
  Foreach,
  Statement,
  Switch,
  TypeNode,
} from './ast.ts';
import { NESTING } from './cursor.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression, parsePostfix, parseSequence } from './expressions.ts';
import { parseStars, parseType, startsType, withoutStars } from './types.ts';

const STATEMENT_STARTS = new Set('{ ; if while do for foreach switch return break continue'.split(' '));

export function startsExpression(cursor: Cursor): boolean {
  return !STATEMENT_STARTS.has(cursor.kind) && !startsType(cursor);
}

function parseDeclarator(cursor: Cursor, type: TypeNode | undefined): Declarator {
  const { at } = cursor;
  const name = cursor.expect('<name>');
  return { at, type, name, value: cursor.take('=') ? parseExpression(cursor) : undefined };
}

export function parseDeclarators(cursor: Cursor, type: TypeNode | undefined): Declarator[] {
  const variables = [parseDeclarator(cursor, type)];
  while (cursor.take(','))
    variables.push(parseDeclarator(cursor, type && parseStars(cursor, withoutStars(type))));
  return variables;
}

/** Statements up to a token for which `isEnd` holds. */
export function parseStatements(cursor: Cursor, isEnd: (kind: string) => boolean): Statement[] {
  const body: Statement[] = [];
  while (!isEnd(cursor.kind) && cursor.kind !== '<end>' && !cursor.isAtFunction()) {
    const { at } = cursor;
    body.push(cursor.recovering(parseStatement) ?? { kind: 'broken', at });
  }
  return body;
}

const endsBlock = (kind: string): boolean => kind === '}';
const endsCase = (kind: string): boolean => kind === '}' || kind === 'case' || kind === 'default';

export function parseBlock(cursor: Cursor): Block {
  const { at } = cursor;
  cursor.expect('{');
  const body = parseStatements(cursor, endsBlock);
  const end = cursor.at;
  cursor.expectEnd('}');
  return { kind: 'block', at, end, body };
}

export function parseStatement(cursor: Cursor): Statement {
  const { depth } = cursor;
  cursor.descend(NESTING);
  const statement = parseAnyStatement(cursor);
  cursor.depth = depth;
  return statement;
}

/** The body of a loop or a branch, where a declaration may not stand. */
function parseBody(cursor: Cursor): Statement {
  return startsType(cursor) ? cursor.fail('a statement') : parseStatement(cursor);
}

function ended<Node>(cursor: Cursor, node: Node): Node {
  cursor.expectEnd(';');
  return node;
}

function parseTest(cursor: Cursor): Expression {
  cursor.expect('(');
  const test = parseSequence(cursor);
  cursor.expect(')');
  return test;
}

function parseAnyStatement(cursor: Cursor): Statement {
  const { at, kind } = cursor;
  if (kind === '{') return parseBlock(cursor);
  if (!STATEMENT_STARTS.has(kind)) {
    if (!startsType(cursor)) return ended(cursor, { kind: 'expression', at, value: parseSequence(cursor) });
    return ended(cursor, { kind: 'declare', at, variables: parseDeclarators(cursor, parseType(cursor)) });
  }
  cursor.advance();
  switch (kind) {
    case 'if': {
      const test = parseTest(cursor);
      const whenTrue = parseBody(cursor);
      if (!cursor.take('else')) return { kind, at, test, whenTrue, whenFalse: undefined };
      if (cursor.kind === 'if') cursor.depth -= NESTING - 2;
      return { kind, at, test, whenTrue, whenFalse: parseBody(cursor) };
    }
    case 'while':
      return { kind: 'for', at, init: [], test: parseTest(cursor), step: undefined, body: parseBody(cursor) };
    case 'do': {
      const body = parseBody(cursor);
      cursor.expect('while');
      return ended(cursor, { kind, at, body, test: parseTest(cursor) });
    }
    case 'for':
      return parseFor(cursor, at);
    case 'foreach':
      return parseForeach(cursor, at);
    case 'switch':
      return parseSwitch(cursor, at);
    case 'return':
      return ended(cursor, { kind, at, value: cursor.kind === ';' ? undefined : parseSequence(cursor) });
    case 'break':
    case 'continue':
      return ended(cursor, { kind, at });
    default:
      return { kind: 'empty', at };
  }
}

function parseFor(cursor: Cursor, at: number): Statement {
  cursor.expect('(');
  const init: Statement[] = [];
  while (cursor.kind !== ';' && (init.length === 0 || cursor.take(','))) {
    const start = cursor.at;
    init.push(
      startsType(cursor)
        ? { kind: 'declare', at: start, variables: [parseDeclarator(cursor, parseType(cursor))] }
        : { kind: 'expression', at: start, value: parseExpression(cursor) },
    );
  }
  cursor.expect(';');
  const test = cursor.kind === ';' ? undefined : parseSequence(cursor);
  cursor.expect(';');
  const step = cursor.kind === ')' ? undefined : parseSequence(cursor);
  cursor.expect(')');
  return { kind: 'for', at, init, test, step, body: parseBody(cursor) };
}

function parseForeach(cursor: Cursor, at: number): Foreach {
  cursor.expect('(');
  const variables: Foreach['variables'] = [];
  do variables.push(startsType(cursor) ? parseDeclarator(cursor, parseType(cursor)) : parsePostfix(cursor));
  while (cursor.take(','));
  if (cursor.isWord('in')) cursor.take('<name>');
  else cursor.expect(':');
  const source = parseExpression(cursor);
  const to = cursor.take('..') ? parseExpression(cursor) : undefined;
  cursor.expect(')');
  return { kind: 'foreach', at, variables, source, to, body: parseBody(cursor) };
}

function parseLabel(cursor: Cursor): CaseLabel {
  const { at } = cursor;
  const from = cursor.take('default') ? undefined : (cursor.expect('case'), parseExpression(cursor));
  const to = from && cursor.take('..') ? parseExpression(cursor) : undefined;
  cursor.expect(':');
  return { at, from, to };
}

function parseSwitch(cursor: Cursor, at: number): Switch {
  const subject = parseTest(cursor);
  cursor.expect('{');
  const groups: Switch['groups'] = [];
  do {
    const labels = [parseLabel(cursor)];
    while (cursor.kind === 'case' || cursor.kind === 'default') labels.push(parseLabel(cursor));
    groups.push({ labels, body: parseStatements(cursor, endsCase) });
  } while (!cursor.take('}'));
  return { kind: 'switch', at, subject, groups };
}
