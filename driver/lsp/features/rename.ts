/** Renames what the search is certain of, refuses where the code would change its meaning, and tells what it has left. */
import { accessSync, constants, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { KEYWORDS } from '../../compiler/source/lexer.ts';
import { attempt } from '../../world/files/files.ts';
import { homeOf, identityOf } from '../analysis/meaning.ts';
import type { Meaning, Occurrence } from '../analysis/meaning.ts';
import type { Names } from '../analysis/names.ts';
import { nameIn, nameSite, piecesOf } from '../text/pieces.ts';
import { keyOf, shownSite } from '../text/site.ts';
import type { Site } from '../text/site.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';
import { applyPageOn } from './describe.ts';
import { distinctSites, search } from './references.ts';
import type { Found, Search, SearchOptions } from './references.ts';

const MOST_LISTED = 5;

/** The message is for the wizard. */
export class Refusal extends Error {}

export interface Renaming {
  readonly edit: WorkspaceEdit;
  readonly warning: string | undefined;
}

function refuse(message: string): never {
  throw new Refusal(message);
}

function refuseDriversName(workspace: Workspace, meaning: Meaning): void {
  const { name, kind } = meaning;
  const { hooks } = workspace.mudlib.world;
  const home = homeOf(meaning);
  if (kind === 'efun') refuse(`${name}() is an efun, which cannot be renamed.`);
  if ('site' in meaning ? !meaning.site : kind !== 'method' && !home) refuse(`The driver defines ${name}.`);
  const isApplied = kind === 'function' && (hooks.named(name) ?? applyPageOn(workspace, meaning));
  if (isApplied) refuse(`The driver calls ${name}() by that name.`);
}

function targetAt(workspace: Workspace, { file, offset }: Spot): Occurrence {
  const target =
    workspace.namesOf(file)?.occurrenceAt(file, offset) ?? refuse('There is no name to rename here.');
  refuseDriversName(workspace, target.meaning);
  return target;
}

export function prepareRename(workspace: Workspace, spot: Spot): Range {
  return workspace.documents.rangeOf(targetAt(workspace, spot).site);
}

/** Whether the new name would hide something at this place, or be hidden there. */
function isTaken({ scope, analysis }: Names, { meaning, at }: Occurrence, name: string): boolean {
  const { program, stream, host } = analysis;
  if (scope.macro(name, at)) return true;
  switch (meaning.kind) {
    case 'local':
    case 'variable':
      return scope.variable(name, at) !== undefined;
    case 'function': {
      const isInScope = program.hasProgram(homeOf(meaning) ?? '') || host.findSimulEfun(meaning.name);
      return isInScope ? scope.function(name) !== undefined : false;
    }
    case 'struct':
      return scope.struct(name) !== undefined;
    case 'member':
      return meaning.struct.indexOf(name) >= 0;
    case 'macro':
      return stream.tokens.some(({ text }) => text === name);
    default:
      return false;
  }
}

/** On a mounted mudlib only the mode tells. */
function refuseUnwritable({ documents }: Workspace, file: string): void {
  const path = join(documents.root, file);
  const stats = attempt(() => statSync(path));
  if (!stats || (stats.mode & 0o222 && attempt(() => (accessSync(path, constants.W_OK), true)))) return;
  refuse(`The name is also in /${file}, which you may not change.`);
}

/** The strings that spell a function's name and may be meant for it, as in a table of commands. */
function loneStrings(workspace: Workspace, name: string, { understood }: Search): Site[] {
  return workspace.catalogue.mentioning(`"${name}"`).flatMap(({ file, text }) =>
    piecesOf(text)
      .filter((piece) => piece.kind === '<string>' && nameIn(piece) === name)
      .map((piece) => nameSite(file, text, piece))
      .filter((site) => !understood.has(keyOf(site))),
  );
}

function warningAbout(workspace: Workspace, name: string, found: Search): string | undefined {
  const isFunction = found.certain.some(({ meaning }) => meaning.kind === 'function');
  const strings = isFunction ? loneStrings(workspace, name, found).map((site) => ({ site })) : [];
  const left = distinctSites(workspace, [...found.possible, ...strings]);
  if (left.length === 0) return undefined;
  const more = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more` : '';
  return `These may also mean ${name}(), and were not changed: ${left.slice(0, MOST_LISTED).map(shownSite).join(', ')}${more}.`;
}

export async function rename(
  workspace: Workspace,
  spot: Spot,
  newName: string,
  { pause }: SearchOptions,
): Promise<Renaming> {
  const { meaning } = targetAt(workspace, spot);
  const { name } = meaning;
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(newName) || /[\ud800-\udfff]/.test(newName))
    refuse(`"${newName}" is no name in LPC.`);
  if (KEYWORDS.includes(newName) || newName === 'in') refuse(`${newName} is a keyword.`);
  if (newName === name) return { edit: { changes: {} }, warning: undefined };
  const inspect = (names: Names, occurrence: Occurrence): string | undefined =>
    isTaken(names, occurrence, newName)
      ? `${newName} already means something at ${shownSite(occurrence.site)}.`
      : undefined;
  const found = await search(workspace, spot.file, meaning, { pause, inspect });
  const isDefinition = (each: Found): boolean => each.meaning.kind !== 'method';
  if (meaning.kind === 'method' && (found.possible.length > 0 || !found.certain.some(isDefinition)))
    refuse(`Only the running game knows which ${name}() this is. Rename it where it is defined.`);
  const meanings = new Map(found.certain.map((each) => [identityOf(each.meaning), each.meaning]));
  for (const each of meanings.values()) refuseDriversName(workspace, each);
  for (const { remark } of found.certain) if (remark) refuse(remark);
  const changes: Record<string, TextEdit[]> = {};
  for (const site of distinctSites(workspace, found.certain)) {
    const { uri, range } = workspace.documents.locationOf(site);
    if (!changes[uri]) refuseUnwritable(workspace, site.file);
    (changes[uri] ??= []).push({ range, newText: newName });
  }
  return { edit: { changes }, warning: warningAbout(workspace, name, found) };
}
