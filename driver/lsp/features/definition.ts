/** From a name or a path to where it is defined. */
import type { Location } from 'vscode-languageserver';
import type { Analysis } from '../analysis/analysis.ts';
import { homeOf } from '../analysis/meaning.ts';
import type { Meaning } from '../analysis/meaning.ts';
import { stringIn } from '../analysis/names.ts';
import { endOf, indexUnder, nameIn, nameSite, piecesOf } from '../text/pieces.ts';
import type { Piece } from '../text/pieces.ts';
import { keyOf, startOfFile } from '../text/site.ts';
import type { Site } from '../text/site.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';

const MOST_CANDIDATES = 50;

/** Those of a function that only the running game can tell are all that have its name. */
export function definitionsOf(workspace: Workspace, meaning: Meaning, analysis?: Analysis): Site[] {
  const { name, kind } = meaning;
  if ('site' in meaning) return meaning.site ? [meaning.site] : [];
  const home = homeOf(meaning);
  const program = home === analysis?.file ? analysis : home ? workspace.programs.compiled(home) : undefined;
  const declared = (wanted: string): Site[] =>
    (program?.declarations ?? [])
      .filter((each) => each.kind === wanted && each.name === name)
      .filter(({ owner }) => meaning.kind !== 'member' || owner === meaning.struct.name)
      .map(({ site }) => site);
  const own = declared(kind);
  if (own.length > 0 || (kind !== 'function' && kind !== 'method')) return own;
  const candidates = workspace.catalogue.functionsNamed(name).slice(0, MOST_CANDIDATES);
  return candidates.length ? candidates.map(({ site }) => site) : declared('prototype');
}

/** The paths that the strings around a token make, from the longest to the token alone. */
function pathsAround({ stream: { tokens } }: Analysis, at: number): string[] {
  const isPart = (index: number): boolean => ['<string>', '+', '(', ')'].includes(tokens[index]?.kind);
  let [first, last] = [at, at];
  while (isPart(first - 1)) first--;
  while (isPart(last + 1)) last++;
  return [stringIn(tokens, [first, last]), stringIn(tokens, [first, at])].flatMap((path) => path ?? []);
}

/** The file that an `#include`, an `inherit`, a string or what stands before `::` names. */
function fileNamedBy(workspace: Workspace, analysis: Analysis, spot: Spot, piece: Piece): string | undefined {
  const { recording, stream, origins, inherits } = analysis;
  const { file, text } = spot;
  const { directive } = piece;
  if (directive?.name === 'include') {
    const taken = recording.includes.find(
      ({ position }) => position.place.file === file && position.offset === directive.start,
    );
    const [, written = ''] = /["<](.*)[">]/.exec(text.slice(directive.start, directive.end)) ?? [];
    return taken?.found.name ?? workspace.fileAt(written, file);
  }
  const before = origins.tokenBefore(file, piece.offset);
  const inherit = inherits.findLast(({ at }) => at <= before + 1);
  const isInInherit =
    inherit && !stream.tokens.slice(inherit.at, before + 1).some(({ kind }) => kind === ';');
  if (isInInherit && !directive && inherit.program) return inherit.program.name;
  if (text.startsWith('::', endOf(piece)))
    return inherits.find(({ program }) => `/${program?.name}`.endsWith(`/${nameIn(piece)}.c`))?.program?.name;
  if (piece.kind !== '<string>') return undefined;
  const key = keyOf(nameSite(file, text, piece));
  const at = stream.tokens.findIndex(
    (token, index) =>
      !directive &&
      token.text === piece.text &&
      origins.spellingsOf(index).some((site) => keyOf(site) === key),
  );
  const inBody = directive ? stringInBody(analysis, directive.pieces.slice(2)) : undefined;
  return [...(at < 0 ? [] : pathsAround(analysis, at)), inBody, nameIn(piece)]
    .map((path) => path && workspace.fileAt(path, file))
    .find(Boolean);
}

/** What the body of a macro without parameters comes to, if that is a string. */
function stringInBody(analysis: Analysis, body: readonly Piece[], depth = 0): string | undefined {
  const parts = body.map((piece) => {
    if (piece.kind === '<string>') return nameIn(piece);
    if (!piece.isWord) return ['+', '(', ')'].includes(piece.kind) ? '' : undefined;
    const inner = depth < 4 && body.length < 12 ? analysis.origins.macro(piece.text, Infinity) : undefined;
    return inner && stringInBody(analysis, inner.body, depth + 1);
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** A script's language is the mudlib's, so any word in it may be a path: from its folder, or from one above. */
function fileInScript(workspace: Workspace, { file, text, offset }: Spot): string | undefined {
  const before = /[\w./-]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  const path = before + /^[\w./-]*/.exec(text.slice(offset, offset + 200))?.[0];
  return file
    .split('/')
    .map((_, index, parts) => workspace.fileAt(path, parts.slice(0, parts.length - index).join('/')))
    .find(Boolean);
}

function sitesFor(workspace: Workspace, spot: Spot): Site[] {
  const atStart = (file: string | undefined): Site[] => (file ? [startOfFile(file)] : []);
  const names = workspace.namesOf(spot.file);
  if (!names) return atStart(fileInScript(workspace, spot));
  const pieces = piecesOf(spot.text);
  const piece = pieces[indexUnder(pieces, spot.offset)];
  if (!piece) return [];
  const meaning = names.occurrenceAt(spot.file, spot.offset)?.meaning;
  return [
    ...(meaning ? definitionsOf(workspace, meaning, names.analysis) : []),
    ...atStart(
      meaning && meaning.kind !== 'macro' ? undefined : fileNamedBy(workspace, names.analysis, spot, piece),
    ),
  ];
}

export function definitionAt(workspace: Workspace, spot: Spot): Location[] {
  return sitesFor(workspace, spot)
    .filter(({ file }) => workspace.mudlib.exists(file))
    .map((site) => workspace.documents.locationOf(site));
}
