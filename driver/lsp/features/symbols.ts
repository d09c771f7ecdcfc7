/** The outline of a file, and the search for a name in all files. */
import type { DocumentSymbol, SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Declaration } from '../analysis/analysis.ts';
import { expressionEnd, partnerOf } from '../text/brackets.ts';
import { declarationStart, definitionsIn, writtenHead } from '../text/heads.ts';
import { endOf, indexAt, piecesOf } from '../text/pieces.ts';
import type { Site } from '../text/site.ts';
import type { Workspace } from '../workspace/workspace.ts';

const MOST_FOUND = 500;
const KINDS: Record<Declaration['kind'] | 'macro', SymbolKind> = {
  function: 12,
  prototype: 12,
  variable: 13,
  struct: 23,
  member: 8,
  macro: 14,
};

/** All of the declaration around its name. */
function extentOf(site: Site): Site {
  const pieces = piecesOf(site.text);
  const index = indexAt(pieces, site.start);
  const { directive } = pieces[index];
  if (directive) return { ...site, start: directive.start, end: Math.max(directive.end, site.end) };
  const closing = (opening: number, kind: string): number =>
    pieces[opening]?.kind === kind ? partnerOf(pieces, opening) : opening - 1;
  const head = closing(index + 1, '(');
  const body = head < 0 ? -1 : closing(head + 1, '{');
  const last = pieces[index + 1]?.kind === '=' ? expressionEnd(pieces, index) : Math.max(index, head, body);
  return { ...site, start: pieces[declarationStart(pieces, index)].offset, end: endOf(pieces[last]) };
}

export function outlineOf(workspace: Workspace, file: string, text: string): DocumentSymbol[] {
  const { documents } = workspace;
  if (!workspace.isLpc(file)) return [];
  const declared = workspace.analysisOf(file)?.declarations.filter(({ site }) => site.file === file) ?? [];
  const symbolOf = (name: string, kind: keyof typeof KINDS, site: Site): DocumentSymbol => ({
    name,
    kind: KINDS[kind],
    detail: writtenHead(site)?.label,
    range: documents.rangeOf(extentOf(site)),
    selectionRange: documents.rangeOf(site),
  });
  const defined = new Set(declared.filter(({ kind }) => kind === 'function').map(({ name }) => name));
  const compiled = declared
    .filter(({ kind, name }) => kind !== 'member' && !(kind === 'prototype' && defined.has(name)))
    .map(({ name, kind, site }) => {
      const members = declared.filter(({ owner }) => kind === 'struct' && owner === name);
      const children = members.map((member) => symbolOf(member.name, 'member', member.site));
      return { ...symbolOf(name, kind, site), ...(children.length > 0 && { children }) };
    });
  // The text also shows the functions that are broken, or in a skipped branch.
  const written = definitionsIn(file, text)
    .filter(({ site }) => !declared.some((each) => each.site.start === site.start))
    .map(({ name, isMacro, site }) => symbolOf(name, isMacro ? 'macro' : 'function', site));
  const lineOf = ({ selectionRange }: DocumentSymbol): number => selectionRange.start.line;
  return [...compiled, ...written].sort((a, b) => lineOf(a) - lineOf(b));
}

/** For an editor that takes no tree. */
export function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

/** The functions and macros whose names hold the query, in any case; the shortest names first. */
export function symbolsMatching({ catalogue, documents }: Workspace, query: string): SymbolInformation[] {
  const pattern = new RegExp(query.trim().replace(/[^\w]/g, '\\$&'), 'i');
  return catalogue.entries
    .filter(({ text }) => pattern.test(text))
    .flatMap(({ definitions }) => definitions.filter(({ name }) => pattern.test(name)))
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, MOST_FOUND)
    .map(({ name, isMacro, site }) => ({
      name,
      kind: KINDS[isMacro ? 'macro' : 'function'],
      location: documents.locationOf(site),
      containerName: `/${site.file}`,
    }));
}
