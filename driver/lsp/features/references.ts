/**
 * All places that name one thing. Each file that mentions the name is compiled, and its occurrences are sorted
 * into groups. Two things are of one group if they share a place, as in a header, or if one overrides the other.
 */
import { posix } from 'node:path';
import type { DocumentHighlight, Location } from 'vscode-languageserver';
import type { Program } from '../../runtime/program.ts';
import { functionMeaning, identityOf } from '../analysis/meaning.ts';
import type { Meaning, Occurrence } from '../analysis/meaning.ts';
import type { Names } from '../analysis/names.ts';
import { macroIn, piecesOf } from '../text/pieces.ts';
import { keyOf } from '../text/site.ts';
import type { Site } from '../text/site.ts';
import { wordPattern } from '../workspace/catalogue.ts';
import type { Entry } from '../workspace/catalogue.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';

const MOST_FILES_FOR_A_LINK = 20;

export interface Found {
  readonly site: Site;
  readonly meaning: Meaning;
  readonly isDeclaration: boolean;
  /** What `inspect` has said about it. */
  readonly remark: string | undefined;
}

export interface Search {
  readonly certain: Found[];
  /** The calls in unknown objects, if other functions of the name exist. */
  readonly possible: Found[];
  /** Each occurrence of the name that means anything, by its place. */
  readonly understood: ReadonlySet<string>;
}

export interface SearchOptions {
  /** Lets other messages have their turn. Throws if the search is no longer wanted. */
  pause(): Promise<void>;
  inspect?(names: Names, occurrence: Occurrence): string | undefined;
}

class Groups {
  private readonly leaders = new Map<string, string>();

  of(key: string): string {
    let leader = key;
    while (this.leaders.has(leader)) leader = this.leaders.get(leader) as string;
    if (leader !== key) this.leaders.set(key, leader);
    return leader;
  }

  join(a: string, b: string): void {
    if (this.of(a) !== this.of(b)) this.leaders.set(this.of(a), this.of(b));
  }

  /** The functions of a name that meet in a program are one: its own, and what each inherit brings. */
  joinFunctions(program: Program, name: string): void {
    for (const { program: part } of program.blocks) {
      const entries = [
        part.ownFunctions.get(name),
        ...part.inherits.map((_, index) => part.inheritedFrom(index, name)),
      ];
      const [first, ...others] = entries.flatMap((entry) => functionMeaning(entry) ?? []).map(identityOf);
      for (const other of others) this.join(first, other);
    }
  }
}

function isDeclaration({ analysis }: Names, { site, meaning, at }: Occurrence): boolean {
  if ('site' in meaning) return meaning.site !== undefined && keyOf(meaning.site) === keyOf(site);
  return analysis.declarations.some(
    (each) => each.at === at && each.name === meaning.name && each.site.start === site.start,
  );
}

/** Some of the files that use a macro in whose body the name stands. Only there does it mean something. */
function usersOfMacros({ catalogue }: Workspace, { text }: Entry, name: string): string[] {
  return piecesOf(text)
    .filter((piece) => piece.directive && piece.text.endsWith(name))
    .flatMap(({ directive }) => macroIn(directive)?.name.text ?? [])
    .filter((macro) => macro !== name)
    .flatMap((macro) => catalogue.mentioning(macro).slice(0, MOST_FILES_FOR_A_LINK))
    .map(({ file }) => file);
}

/** A prototype in a header needs no heir to tell whose it is: the program that defines it includes that too. */
function leavesToHeirs({ analysis: { program } }: Names, name: string): boolean {
  const definition = program.findFunction(name)?.definition;
  return definition?.file === program.name && !definition.isDefined;
}

/** Some of the programs that may inherit this one, and so give its prototype a definition. */
function heirsOf({ catalogue }: Workspace, file: string): string[] {
  const pattern = new RegExp(`inherit\\b.*${wordPattern(posix.basename(file, '.c')).source}`, 'i');
  const heirs = catalogue.entries.filter(({ text }) => pattern.test(text));
  return heirs.slice(0, MOST_FILES_FOR_A_LINK).map((entry) => entry.file);
}

function isCallableFromOutside({ meaning }: Found): boolean {
  return meaning.kind === 'function' && !/^(private|protected)$/.test(meaning.entry.modifiers.visibility);
}

export async function search(
  workspace: Workspace,
  file: string,
  target: Meaning,
  { pause, inspect }: SearchOptions,
): Promise<Search> {
  const { name } = target;
  const files = new Set([file]);
  if (target.kind !== 'local') {
    await workspace.catalogue.scan();
    for (const entry of workspace.catalogue.mentioning(name)) {
      files.add(entry.file);
      if (target.kind === 'macro' || entry.file.endsWith('.c')) continue;
      for (const user of usersOfMacros(workspace, entry, name)) files.add(user);
    }
  }
  const groups = new Groups();
  const all: Found[] = [];
  const searched = new Set<string>();
  for (const each of files) {
    await pause();
    const names = workspace.namesOf(each);
    if (!names || searched.has(names.analysis.file)) continue;
    const { program } = names.analysis;
    searched.add(program.name);
    groups.joinFunctions(program, name);
    if (target.kind === 'function' && leavesToHeirs(names, name))
      for (const heir of heirsOf(workspace, program.name)) files.add(heir);
    for (const occurrence of names.occurrencesOf(name)) {
      const { site, meaning } = occurrence;
      const remark = inspect?.(names, occurrence);
      all.push({ site, meaning, remark, isDeclaration: isDeclaration(names, occurrence) });
      if (meaning.kind !== 'method') groups.join(keyOf(site), identityOf(meaning));
    }
  }
  const groupOf = ({ meaning }: Pick<Found, 'meaning'>): string => groups.of(identityOf(meaning));
  const understood = new Set(all.map(({ site }) => keyOf(site)));
  const calls = all.filter(({ meaning }) => meaning.kind === 'method');
  const definitions = all
    .filter(({ meaning }) => meaning.kind === 'function' && meaning.entry.definition.isDefined)
    .filter(isCallableFromOutside);
  const defined = new Set(definitions.map(groupOf));
  const wanted = target.kind === 'method' ? defined : new Set([groupOf({ meaning: target })]);
  const own = all.filter((found) => found.meaning.kind !== 'method' && wanted.has(groupOf(found)));
  if (target.kind !== 'method' && !own.some(isCallableFromOutside))
    return { certain: own, possible: [], understood };
  const isOnly = defined.size <= 1 && [...defined].every((group) => wanted.has(group));
  return isOnly
    ? { certain: [...own, ...calls], possible: [], understood }
    : { certain: own, possible: calls, understood };
}

/** Each place once, in the order of files and lines. */
export function distinctSites(workspace: Workspace, found: readonly Pick<Found, 'site'>[]): Site[] {
  const sites = new Map(found.map(({ site }) => [keyOf(site), site]));
  const files = new Set(
    [...new Set(found.map(({ site }) => site.file))].filter((file) => workspace.mudlib.exists(file)),
  );
  return [...sites.values()]
    .filter(({ file }) => files.has(file))
    .sort((a, b) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1));
}

export async function referencesAt(
  workspace: Workspace,
  { file, offset }: Spot,
  withDeclarations: boolean,
  options: SearchOptions,
): Promise<Location[]> {
  const target = workspace.namesOf(file)?.occurrenceAt(file, offset)?.meaning;
  if (!target) return [];
  const { certain, possible } = await search(workspace, file, target, options);
  const found = [...certain, ...possible].filter((each) => withDeclarations || !each.isDeclaration);
  return distinctSites(workspace, found).map((site) => workspace.documents.locationOf(site));
}

/** The references within one file, for marking them as the cursor moves. */
export function highlightsAt(workspace: Workspace, { file, offset }: Spot): DocumentHighlight[] {
  const names = workspace.namesOf(file);
  const target = names?.occurrenceAt(file, offset)?.meaning;
  if (!names || !target) return [];
  const found = names
    .occurrencesOf(target.name, file)
    .filter(({ site, meaning }) => site.file === file && identityOf(meaning) === identityOf(target));
  return distinctSites(workspace, found).map((site) => ({ range: workspace.documents.rangeOf(site) }));
}
