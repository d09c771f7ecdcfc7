/** A file's tokens as they are written: with those in directives and skipped branches, and macros unexpanded. */
import { tokenise } from '../../compiler/source/lexer.ts';
import type { Token } from '../../compiler/source/lexer.ts';
import { Recent } from './recent.ts';
import { lastWhere } from './site.ts';
import type { Site } from './site.ts';

export interface Piece extends Token {
  readonly directive?: Directive;
}

export interface Directive {
  readonly name: string;
  /** The first is `#name` itself, of the kind `<directive>`. */
  readonly pieces: Piece[];
  readonly start: number;
  readonly end: number;
}

export interface MacroText {
  readonly name: Piece;
  readonly parameters: readonly Piece[] | undefined;
  readonly body: readonly Piece[];
}

const known = new Recent<string, Piece[]>(200);

function directivePieces(token: Token): Piece[] {
  const [head, name] = /^#[ \t]*(\w*)/.exec(token.text) as RegExpExecArray;
  const { offset } = token;
  const directive: Directive = { name, pieces: [], start: offset, end: offset + token.text.trimEnd().length };
  directive.pieces.push({ ...token, text: head, directive });
  for (const part of tokenise(token.text, head.length))
    directive.pieces.push({ ...part, offset: offset + part.offset, directive });
  return directive.pieces;
}

export function piecesOf(text: string): readonly Piece[] {
  const cached = known.get(text);
  if (cached) return cached;
  const pieces: Piece[] = [];
  for (let start = 0; ;) {
    const run = tokenise(text, start);
    const directive = run.at(-1)?.kind === '<directive>' ? run.pop() : undefined;
    for (const token of run) pieces.push(token);
    if (!directive) return known.set(text, pieces);
    for (const piece of directivePieces(directive)) pieces.push(piece);
    start = endOf(directive);
  }
}

export function endOf({ offset, text }: Token): number {
  return offset + text.length;
}

/** Of the last piece that begins at or before the offset; -1 if there is none. */
export function indexAt(pieces: readonly Piece[], offset: number): number {
  return lastWhere(pieces, (piece) => piece.offset <= offset);
}

/** What a cursor means: the piece that it is in, or the name that it stands right behind. */
export function indexUnder(pieces: readonly Piece[], offset: number): number {
  const index = indexAt(pieces, offset);
  const isNamed = (piece: Piece | undefined): boolean => piece !== undefined && nameIn(piece) !== undefined;
  if (!isNamed(pieces[index]) && isNamed(pieces[index - 1]) && endOf(pieces[index - 1]) === offset)
    return index - 1;
  return index >= 0 && offset <= endOf(pieces[index]) ? index : -1;
}

/** A word, the name of `#'name`, or the contents of a string, which may be a function's name. */
export function nameIn({ kind, text, isWord }: Token): string | undefined {
  if (isWord) return text;
  if (kind === '<string>') return text.slice(1, -1);
  return kind === '<closure>' ? /[\w$\u00aa-\ufefe]+$/.exec(text)?.[0] : undefined;
}

/** Of the token's name alone, if it has one. */
export function nameSite(file: string, text: string, token: Token, offset = token.offset): Site {
  const name = nameIn(token);
  const end = offset + token.text.length - (token.kind === '<string>' ? 1 : 0);
  return { file, text, start: name === undefined ? offset : end - name.length, end };
}

export function macroIn(directive: Directive | undefined): MacroText | undefined {
  if (directive?.name !== 'define' || !directive.pieces[1]?.isWord) return undefined;
  const [, name, ...rest] = directive.pieces;
  if (rest[0]?.kind !== '(' || rest[0].offset !== endOf(name))
    return { name, parameters: undefined, body: rest };
  const closing = rest.findIndex(({ kind }) => kind === ')');
  const parameters = rest.slice(1, closing < 0 ? undefined : closing).filter(({ isWord }) => isWord);
  return { name, parameters, body: closing < 0 ? [] : rest.slice(closing + 1) };
}

export function directiveAt({ text, start }: Pick<Site, 'text' | 'start'>): Directive | undefined {
  const pieces = piecesOf(text);
  const directive = pieces[indexAt(pieces, start)]?.directive;
  return directive && start <= directive.end ? directive : undefined;
}
