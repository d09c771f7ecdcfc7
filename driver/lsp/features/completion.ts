/** What may stand at the cursor. The editor filters the list by what has been typed of the word. */
import type { CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { KEYWORDS } from '../../compiler/source/lexer.ts';
import { pragmaNames } from '../../compiler/source/pragmas.ts';
import { ownMacroNames } from '../../compiler/source/predefined.ts';
import type { Program } from '../../runtime/program.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { functionMeaning, memberMeaning } from '../analysis/meaning.ts';
import type { Meaning } from '../analysis/meaning.ts';
import { isArrow, isBeforeStructName, qualifierAt } from '../analysis/names.ts';
import type { Names } from '../analysis/names.ts';
import { endOf, indexAt, piecesOf } from '../text/pieces.ts';
import type { Piece } from '../text/pieces.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';
import { describe, synopsisOf } from './describe.ts';
import { completeInclude, completePath } from './path-completion.ts';

const DIRECTIVES = 'define echo elif else endif if ifdef ifndef include line pragma undef'.split(' ');
const KEYWORD = 14;
const KINDS: Record<Meaning['kind'], CompletionItemKind> = {
  local: 6,
  variable: 5,
  member: 5,
  method: 2,
  function: 3,
  efun: 3,
  struct: 22,
  macro: 21,
};

type Candidates = (Meaning | undefined)[];

function words(list: readonly string[]): CompletionItem[] {
  return list.map((label) => ({ label, kind: KEYWORD }));
}

function functionsFor(workspace: Workspace, { analysis, scope }: Names, qualifier?: string): Candidates {
  const { efuns, simulEfuns } = workspace.mudlib.world;
  const all = [analysis.program.functionNames(), simulEfuns.program?.functionNames() ?? [], efuns.keys()];
  return all.flatMap((names) => Array.from(names, (name) => scope.function(name, qualifier)));
}

function macrosFor(workspace: Workspace, { analysis, scope }: Names, at: number): Candidates {
  const { macros } = workspace.mudlib.world.compilation.dialect;
  const names = [...analysis.recording.macros.keys(), ...macros.map(([name]) => name), ...ownMacroNames()];
  return names.map((name) => scope.macro(name, at));
}

function methodsOf(program: Program): Candidates {
  return Array.from(program.functionNames(), (name) => program.findFunction(name))
    .filter((entry) => entry?.definition.isDefined && /^(public|visible)$/.test(entry.modifiers.visibility))
    .map(functionMeaning);
}

/** `arrow` is a token of the stream, or -1 if the compiler has not read it as it stands. */
function behindArrow(workspace: Workspace, names: Names, arrow: number): Candidates {
  const type = arrow < 0 ? undefined : names.typeEndingAt(arrow - 1);
  const structs = type?.members.flatMap(({ definition }) => definition ?? []) ?? [];
  if (structs.length)
    return structs.flatMap((struct) => struct.members.map(({ name }) => memberMeaning(name, struct)));
  const receiver = arrow < 0 ? undefined : names.receiverEndingAt(arrow - 1);
  if (receiver) return methodsOf(receiver);
  // Of an unknown object, all that the mudlib calls in any.
  const called = new Set(workspace.catalogue.entries.flatMap(({ methods }) => methods));
  return Array.from(called, (name) => ({ kind: 'method', name }));
}

/** Whether the text since the last token has opened a comment and not closed it. */
function isInComment(gap: string): boolean {
  return /\/[/*]/.test(gap.replace(/\/\*[^]*?\*\/|\/\/.*\n/g, ''));
}

export class Completer {
  /** Behind the last list, so that an item is described only once the editor shows it. */
  private offered = new Map<string, Meaning>();
  private explain: ((meaning: Meaning) => string) | undefined = undefined;

  complete(workspace: Workspace, spot: Spot): CompletionItem[] {
    const { file, text, offset } = spot;
    const names = workspace.namesOf(file);
    if (!names) return [];
    this.offered = new Map();
    this.explain = (meaning): string => describe(workspace, meaning, names.analysis);
    const pieces = piecesOf(text);
    const index = indexAt(pieces, offset - 1);
    const piece: Piece | undefined = pieces[index];
    const line = text.slice(text.slice(0, offset).lastIndexOf('\n') + 1, offset);
    if (piece?.kind === '<open comment>' || isInComment(text.slice(piece ? endOf(piece) : 0, offset)))
      return [];

    const [, bracket, header] = /^#\s*include\s*(["<])([^">]*)$/.exec(line) ?? [];
    if (bracket) return completeInclude(workspace, names.analysis, spot, header, bracket === '<');
    if (/^#\s*\w*$/.test(line)) return words(DIRECTIVES);
    if (/^#\s*pragma\s/.test(line)) return words(pragmaNames());
    const isInText =
      piece?.kind === '<open string>'
        ? offset <= endOf(piece)
        : piece?.kind === '<string>' && offset < endOf(piece);
    if (piece && isInText) {
      const typed = text.slice(piece.offset + 1, offset);
      const isPath = !/\s/.test(typed) && (typed.includes('/') || pieces[index - 1]?.kind === 'inherit');
      return isPath ? completePath(workspace, spot, typed) : [];
    }

    const word = /[\w$\u00aa-\ufefe]*$/.exec(line.slice(-200))?.[0] ?? '';
    const before = line.slice(0, line.length - word.length);
    const closure = /#'(?:(\w*)::)?$/.exec(before.slice(-200));
    if (closure) return this.offer(functionsFor(workspace, names, closure[1]));
    // These call for a list only as part of what was looked for above, or of an arrow or a `::`.
    const isAfterSign =
      !word && /(["/#'<]|(?<!-)>|(?<!:):|\.\.)$/.test(before.slice(-2)) && !before.endsWith('(<');
    if (/^\d/.test(word) || (/\d\.$/.test(before.slice(-2)) && piece?.kind === '<float>') || isAfterSign)
      return [];
    return this.completeWord(workspace, names, spot, indexAt(pieces, offset - word.length - 1));
  }

  resolve(item: CompletionItem): CompletionItem {
    const meaning = this.offered.get(item.label);
    const value = meaning && this.explain?.(meaning);
    return value ? { ...item, documentation: { kind: 'markdown', value } } : item;
  }

  /** `previous` is the piece before the word. */
  private completeWord(
    workspace: Workspace,
    names: Names,
    { file, text }: Spot,
    previous: number,
  ): CompletionItem[] {
    const { analysis, scope } = names;
    const { program, host, origins } = analysis;
    const pieces = piecesOf(text);
    const start = pieces[previous]?.offset ?? -1;
    const at = origins.tokenBefore(file, start);
    if (isArrow(pieces[previous]))
      return this.offer(
        behindArrow(workspace, names, at >= 0 && origins.siteOf(at).start === start ? at : -1),
      );
    const qualifier = qualifierAt(pieces, previous);
    if (qualifier !== undefined) return this.offer(functionsFor(workspace, names, qualifier));
    if (isBeforeStructName(pieces, previous)) {
      const structs = [...program.structs(), ...host.simulStructs(), ...standardStructs.values()];
      return this.offer(structs.map(({ name }) => scope.struct(name)));
    }
    const named = this.offer([
      ...scope.localsAt(at),
      ...program.variables
        .filter(({ isHidden }) => !isHidden)
        .map((variable) => scope.global(variable))
        .reverse(),
      ...functionsFor(workspace, names),
      ...macrosFor(workspace, names, at),
    ]);
    return [...named, ...words(KEYWORDS).map((item) => ({ ...item, sortText: `2${item.label}` }))];
  }

  /** Of two with one name, the first. */
  private offer(candidates: Candidates): CompletionItem[] {
    for (const meaning of candidates)
      if (meaning && !this.offered.has(meaning.name)) this.offered.set(meaning.name, meaning);
    return Array.from(this.offered, ([label, meaning]) => ({
      label,
      kind: KINDS[meaning.kind],
      detail: synopsisOf(meaning).split('\n', 1)[0].slice(0, 200),
      sortText: `${meaning.kind === 'local' ? 0 : meaning.kind === 'efun' || meaning.kind === 'macro' ? 2 : 1}${label}`,
    }));
  }
}
