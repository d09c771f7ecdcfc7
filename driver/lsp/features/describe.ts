/** What there is to say about a name, for hover, completion and signature help. */
import { exampleOf, findPage, findPages } from '../../manual/index.ts';
import type { Page } from '../../manual/index.ts';
import type { Efun } from '../../runtime/efun.ts';
import type { FunctionEntry, Modifiers } from '../../runtime/program.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { homeOf, typeOf } from '../analysis/meaning.ts';
import type { Meaning } from '../analysis/meaning.ts';
import { commentOn, headOf, writtenHead } from '../text/heads.ts';
import type { Head } from '../text/heads.ts';
import { directiveAt } from '../text/pieces.ts';
import { shownSite } from '../text/site.ts';
import type { Site } from '../text/site.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { definitionsOf } from './definition.ts';

const MOST_SHOWN_DEFINITIONS = 3;
const LONGEST_TEXT = 4000;
/** The folders below /doc in which LDMud's mudlibs keep a page for each name. */
const MANUAL_FOLDERS = ['sefun', 'lfun', 'props', 'efun'];

/** A wizard's text stays text, whatever it holds. */
function fenced(text: string, language = 'lpc'): string {
  const shown =
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, '')}…` : text;
  const fence = '`'.repeat(Math.max(2, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${shown.trimEnd()}\n${fence}`;
}

const quoted = (text: string): string => `\`${text.replaceAll('`', "'")}\``;

/** An efun's text is prose, with names in backquotes. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[a-z\d]_(?=[a-z\d])|[\\*_<>[\]]/gi, (part) =>
    part.length > 1 ? part : `\\${part}`,
  );
}

function typed(type: LpcType | undefined, name: string): string {
  if (!type || type === types.unknown) return name;
  return `${type}`.replace(/(?<=[^*])(\**)$/, ' $1') + name;
}

function modified({ visibility, nomask, nosave, varargs, deprecated }: Modifiers, text: string): string {
  const flags = Object.entries({ deprecated, nomask, nosave, varargs }).filter(([, isSet]) => isSet);
  return [...(visibility === 'visible' ? [] : [visibility]), ...flags.map(([name]) => name), text].join(' ');
}

function functionHead({ definition: { name, signature }, modifiers }: FunctionEntry): Head {
  const parameters = signature.parameters.map((parameter) => typed(parameter.type, parameter.name));
  return headOf(modified(modifiers, typed(signature.returnType, name)), parameters, signature.hasRest);
}

function efunHead({ synopsis, maxArgs }: Efun): Head {
  const opening = synopsis.indexOf('(');
  const parameters = synopsis
    .slice(opening + 1, -1)
    .split(',')
    .map((parameter) => parameter.trim());
  return headOf(synopsis.slice(0, opening), parameters.filter(Boolean), maxArgs === Infinity);
}

/** As the declaration at `site` has it, if that can be read. */
export function headFor(meaning: Meaning, site?: Site): Head | undefined {
  if (meaning.kind === 'efun') return efunHead(meaning.efun);
  const isOwnName = site?.text.slice(site.start, site.end) === meaning.name;
  const written = site && isOwnName ? writtenHead(site) : undefined;
  return written ?? (meaning.kind === 'function' ? functionHead(meaning.entry) : undefined);
}

/** One line or a few, which need no other file. */
export function synopsisOf(meaning: Meaning, site?: Site): string {
  switch (meaning.kind) {
    case 'macro': {
      const directive = meaning.site && directiveAt(meaning.site);
      return (
        meaning.site?.text.slice(directive?.start ?? 0, directive?.end ?? 0) ?? `#define ${meaning.name}`
      );
    }
    case 'variable':
      return modified(meaning.variable.modifiers, typed(meaning.variable.type, meaning.name));
    case 'struct': {
      const members = meaning.struct.members.map(({ type, name }) => `    ${typed(type, name)};\n`);
      return `struct ${meaning.name} {\n${members.join('')}}`;
    }
    case 'local':
    case 'member':
      return typed(typeOf(meaning), meaning.name);
    default:
      return headFor(meaning, site)?.label ?? `${meaning.name}()`;
  }
}

function mudlibPage(workspace: Workspace, name: string): string[] {
  const file = MANUAL_FOLDERS.map((folder) => `doc/${folder}/${name}`).find((each) =>
    workspace.mudlib.exists(each),
  );
  const text = file && workspace.textOf(file);
  return text ? [quoted(`/${file}`), fenced(text, 'text')] : [];
}

function efunText({ name, declaration }: Efun): string[] {
  const warning = declaration.deprecated && `Deprecated: ${prose(declaration.deprecated)}`;
  return [prose(declaration.doc), warning, exampleOf(name)].flatMap((part) => part || []);
}

/** If the driver calls a function of this name in such an object. */
export function applyPageOn({ mudlib }: Workspace, meaning: Meaning): Page | undefined {
  const isOfMaster = mudlib.world.master.ifLoaded?.program.hasProgram(homeOf(meaning) ?? '');
  return findPages(meaning.name).find(
    ({ kind }) => kind === 'apply' || (isOfMaster && kind === 'master apply'),
  );
}

/** What the reference and the mudlib's own manual say. */
export function manualOn(workspace: Workspace, meaning: Meaning): string[] {
  const { name } = meaning;
  if (meaning.kind === 'efun') return efunText(meaning.efun);
  if (meaning.kind === 'macro') {
    const page = name === name.toUpperCase() ? findPage(name) : undefined;
    return page ? [page.markdown] : mudlibPage(workspace, name);
  }
  if (meaning.kind !== 'function' && meaning.kind !== 'method') return [];
  const { simulEfuns, efuns } = workspace.mudlib.world;
  const home = homeOf(meaning) ?? '';
  const page = applyPageOn(workspace, meaning);
  const efun = simulEfuns.program?.hasProgram(home) ? efuns.get(name) : undefined;
  return [
    ...(page ? [page.markdown] : []),
    ...mudlibPage(workspace, name),
    ...(efun ? ['It stands in for this efun:', fenced(efun.synopsis), ...efunText(efun)] : []),
  ];
}

export function commentFor(site: Site | undefined): string[] {
  const comment = site && commentOn(site);
  return comment ? [fenced(comment)] : [];
}

/** In markdown. */
export function describe(workspace: Workspace, meaning: Meaning, analysis: Analysis): string {
  const sites = definitionsOf(workspace, meaning, analysis);
  const declarations = sites.slice(0, MOST_SHOWN_DEFINITIONS).flatMap((site) => {
    if (meaning.kind === 'local') return [fenced(synopsisOf(meaning))];
    return [fenced(`${commentOn(site)}\n${synopsisOf(meaning, site)}`.trim()), quoted(shownSite(site))];
  });
  const expansion = meaning.kind === 'macro' ? analysis.predefined(meaning.name) : undefined;
  return [
    ...(sites.length ? declarations : [fenced(`${synopsisOf(meaning)} ${expansion ?? ''}`)]),
    ...(sites.length > MOST_SHOWN_DEFINITIONS ? ['More files define a function of this name.'] : []),
    ...manualOn(workspace, meaning),
  ].join('\n\n');
}
