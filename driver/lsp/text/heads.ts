/** What the text around a declared name says: a function's head, and the comment that goes with it. */
import { argumentsOf, partnerOf } from './brackets.ts';
import { directiveAt, endOf, indexAt, macroIn, nameSite, piecesOf } from './pieces.ts';
import type { Piece } from './pieces.ts';
import type { Site } from './site.ts';

export interface Head {
  readonly label: string;
  /** Where each parameter stands in the label. */
  readonly parameters: readonly [start: number, end: number][];
  /** True if the last parameter takes all further arguments. */
  readonly hasRest: boolean;
}

export interface WrittenDefinition {
  readonly name: string;
  readonly isMacro: boolean;
  readonly site: Site;
}

const LONGEST_COMMENT = 40;
const BEFORE_DECLARATION = new Set([';', '}', '{', ')', ',', '(']);

export function headOf(before: string, parameters: readonly string[], hasRest = false): Head {
  let label = `${before}(`;
  const spans = parameters.map((parameter, position): [number, number] => {
    label += (position ? ', ' : '') + parameter;
    return [label.length - parameter.length, label.length];
  });
  return { label: `${label})`, parameters: spans, hasRest };
}

function joined(pieces: readonly Piece[]): string {
  return pieces.map(({ text, gap }, index) => (index > 0 && gap >= 0 ? ` ${text}` : text)).join('');
}

/** The first piece of the declaration whose name is at `index`. */
export function declarationStart(pieces: readonly Piece[], index: number): number {
  let first = index;
  while (first > 0 && !pieces[first - 1].directive && !BEFORE_DECLARATION.has(pieces[first - 1].kind))
    first--;
  return first;
}

/** Of a function, or of a macro with parameters. */
export function writtenHead(site: Site): Head | undefined {
  const pieces = piecesOf(site.text);
  const index = indexAt(pieces, site.start);
  const macro = macroIn(pieces[index]?.directive);
  if (macro) {
    const names = macro.parameters?.map(({ text }) => text);
    return names && headOf(macro.name.text, names);
  }
  if (pieces[index + 1]?.kind !== '(' || endOf(pieces[index]) !== site.end) return undefined;
  const parameters = argumentsOf(pieces, index + 1)
    .map(([first, last]) => joined(pieces.slice(first, last + 1)))
    .filter((parameter) => parameter !== 'void');
  const before = joined(pieces.slice(declarationStart(pieces, index), index + 1));
  return headOf(before, parameters, parameters.at(-1)?.startsWith('varargs '));
}

/** The comment right above a declaration, or else the one behind it on its line. */
export function commentOn(site: Site): string {
  const { text } = site;
  const pieces = piecesOf(text);
  const index = indexAt(pieces, site.start);
  if (index < 0) return '';
  const { directive } = pieces[index];
  if (directive && macroIn(directive)?.name !== pieces[index]) return '';
  const first = directive ? indexAt(pieces, directive.start) : declarationStart(pieces, index);
  const gap = text.slice(first > 0 ? endOf(pieces[first - 1]) : 0, pieces[first].offset);
  let comments: string[] = [];
  // What stands on the line of the code before belongs to that code.
  let isOnOwnLine = first === 0;
  for (const [part] of gap.matchAll(/\/\*[^]*?\*\/|\/\/.*|\n(?:[ \t]*\n)*/g)) {
    if (part[0] === '\n') isOnOwnLine = true;
    else if (isOnOwnLine) comments.push(part);
    if (part[0] === '\n' && part.length > 1) comments = [];
  }
  const behind = /^[^\n"]*?(\/\/.*|\/\*.*?\*\/)/.exec(text.slice(site.end, site.end + 200))?.[1];
  const lines = (comments.join('\n') || (!directiveAt(site) && behind) || '').split('\n');
  return lines.slice(0, LONGEST_COMMENT).join('\n');
}

/** The functions and macros that a text defines, found without compiling it. */
export function definitionsIn(file: string, text: string): WrittenDefinition[] {
  const pieces = piecesOf(text);
  return pieces.flatMap((piece, index) => {
    if (piece.kind !== '<name>') return [];
    const isMacro = piece.directive?.name === 'define' && piece.directive.pieces[1] === piece;
    const isCall = !piece.directive && pieces[index + 1]?.kind === '(';
    const closing = isCall ? partnerOf(pieces, index + 1) : -1;
    if (!isMacro && (closing < 0 || pieces[closing + 1]?.kind !== '{')) return [];
    return { name: piece.text, isMacro, site: nameSite(file, text, piece) };
  });
}
