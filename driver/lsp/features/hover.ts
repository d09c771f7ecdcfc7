import type { Hover } from 'vscode-languageserver';
import { findPage } from '../../manual/index.ts';
import { indexUnder, nameSite, piecesOf } from '../text/pieces.ts';
import type { Piece } from '../text/pieces.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';
import { describe } from './describe.ts';

/** The reference's page on a keyword, a directive or a pragma. */
function pageOn({ kind, text, isWord, directive }: Piece): string | undefined {
  if (kind === '<directive>') return findPage(`#${directive?.name}`)?.markdown;
  if (directive?.name === 'pragma' && isWord) return (findPage(text) ?? findPage('#pragma'))?.markdown;
  return isWord && (kind !== '<name>' || text === 'in') ? findPage(text)?.markdown : undefined;
}

export function hoverAt(workspace: Workspace, { file, text, offset }: Spot): Hover | null {
  const pieces = piecesOf(text);
  const piece = pieces[indexUnder(pieces, offset)];
  const names = piece && workspace.namesOf(file);
  if (!names) return null;
  const meaning = names.occurrenceAt(file, offset)?.meaning;
  const value = meaning ? describe(workspace, meaning, names.analysis) : pageOn(piece);
  const range = workspace.documents.rangeOf(nameSite(file, text, piece));
  return value ? { contents: { kind: 'markdown', value }, range } : null;
}
