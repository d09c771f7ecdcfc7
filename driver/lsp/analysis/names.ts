/**
 * What the names in an analysed file mean. The compiler's word counts where it has given one. Elsewhere, as in a
 * broken statement or a skipped branch, the neighbouring tokens say what kind of name to look up.
 */
import type { Token } from '../../compiler/source/lexer.ts';
import type { Program } from '../../runtime/program.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { argumentsOf, callAround, expressionEnd, partnerOf } from '../text/brackets.ts';
import type { Span } from '../text/brackets.ts';
import { indexUnder, macroIn, nameIn, nameSite, piecesOf } from '../text/pieces.ts';
import type { Piece } from '../text/pieces.ts';
import { keyOf } from '../text/site.ts';
import type { Analysis, Declaration } from './analysis.ts';
import { functionMeaning, identityOf, memberMeaning, typeOf } from './meaning.ts';
import type { Meaning, Occurrence } from './meaning.ts';
import type { Use } from './recording.ts';
import { Scope } from './scope.ts';

/** For the efuns that take a function's name: its position, and that of the object, which may be left out. */
const NAME_ARGUMENTS = new Map(
  Object.entries({
    'add_action call_out find_call_out remove_call_out input_to': [0, -1],
    'function_exists symbol_function': [0, 1],
    'call_other call_strict call_direct call_direct_strict filter_objects map_objects unique_array': [1, 0],
    'find_input_to remove_input_to': [1, -1],
    'filter filter_indices map map_indices sort_array walk_mapping': [1, 2],
    'call_resolved call_direct_resolved': [2, 1],
  }).flatMap(([names, positions]) => names.split(' ').map((name) => [name, positions] as const)),
);

const OBJECT_FROM_FILE = new Set('load_object clone_object find_object blueprint new_lwobject'.split(' '));
const DEEPEST_GUESS = 8;

export const isArrow = (token: Token | undefined): boolean => token?.kind === '->' || token?.kind === '.';

/** What stands before the `::` that ends at `index`, if one does. */
export function qualifierAt(tokens: readonly Token[], index: number): string | undefined {
  if (tokens[index]?.kind !== '::') return undefined;
  const before = tokens[index - 1];
  return before?.kind === '<name>' || before?.kind === '<string>' ? nameIn(before) : '';
}

export function isBeforeStructName(tokens: readonly Token[], index: number): boolean {
  const [third, second, last] = [index - 2, index - 1, index].map((at) => tokens[at]?.kind);
  return last === 'struct' || (last === '<' && second === '(') || (last === '(' && third === 'struct');
}

/** The text of strings that only `+` and parentheses join. */
export function stringIn(tokens: readonly Token[], [first, last]: Span): string | undefined {
  const parts = tokens.slice(first, last + 1).filter(({ kind }) => !['+', '(', ')'].includes(kind));
  const isText = parts.length > 0 && parts.every(({ kind }) => kind === '<string>');
  return isText ? parts.map(nameIn).join('') : undefined;
}

export class Names {
  readonly scope: Scope;
  private readonly tokens: readonly Token[];
  private readonly declared: Map<number, Declaration>;
  private depth = 0;

  constructor(
    readonly analysis: Analysis,
    /** The program of the object that a path in this file names. */
    private readonly programAt: (path: string) => Program | undefined,
  ) {
    this.scope = new Scope(analysis);
    this.tokens = analysis.stream.tokens;
    this.declared = new Map(analysis.declarations.map((declaration) => [declaration.at, declaration]));
  }

  occurrenceAt(file: string, offset: number): Occurrence | undefined {
    const pieces = piecesOf(this.analysis.texts.get(file) ?? '');
    const piece = pieces[indexUnder(pieces, offset)];
    const name = piece && nameIn(piece);
    if (!name) return undefined;
    const key = keyOf(nameSite(file, '', piece));
    return this.occurrencesOf(name, file).find(({ site }) => keyOf(site) === key);
  }

  /**
   * Each place where the name is written and means something. `file` is the one in which even the body of a
   * macro that nothing uses is taken to speak of this program.
   */
  occurrencesOf(name: string, file = this.analysis.file): Occurrence[] {
    const { origins, texts } = this.analysis;
    const found = this.tokens.flatMap((token, at) => {
      const meaning = nameIn(token) === name ? this.meaningOf(at) : undefined;
      return meaning ? origins.spellingsOf(at).map((site): Occurrence => ({ site, meaning, at })) : [];
    });
    const covered = new Set(found.map(({ site }) => keyOf(site)));
    for (const [each, text] of texts) {
      const pieces = text.includes(name) ? piecesOf(text) : [];
      pieces.forEach((piece, index) => {
        const site = nameIn(piece) === name && nameSite(each, text, piece);
        if (!site || covered.has(keyOf(site))) return;
        const at = origins.tokenBefore(each, piece.offset) + 1;
        const meaning =
          this.macroMeaning(each, text, piece, at) ??
          (piece.directive && (piece.directive.name !== 'define' || each !== file)
            ? undefined
            : this.guess(pieces, index, at - 1));
        if (meaning) found.push({ site, meaning, at });
      });
    }
    return found;
  }

  meaningOf(at: number): Meaning | undefined {
    const use = this.analysis.recording.uses.get(at);
    if (use) return this.used(at, use);
    const declaration = this.declared.get(at);
    return declaration ? this.declaredBy(declaration) : this.guess(this.tokens, at, at);
  }

  /** Of the variable, member or call that ends at a token. */
  typeEndingAt(last: number): LpcType | undefined {
    const kind = this.tokens[last]?.kind;
    if (kind === ']') return this.typeEndingAt(partnerOf(this.tokens, last) - 1)?.element;
    const name = kind === ')' ? partnerOf(this.tokens, last) - 1 : last;
    return this.tokens[name]?.kind === '<name>'
      ? typeOf(this.limited(() => this.meaningOf(name)))
      : undefined;
  }

  /** The program of the object that the operand ending at a token gives, if the text tells. */
  receiverEndingAt(last: number): Program | undefined {
    return this.limited(() => this.objectIn([this.operandStart(last), last]));
  }

  /** Guesses build on each other, and could do so in a circle. */
  private limited<Result>(guess: () => Result): Result | undefined {
    if (this.depth >= DEEPEST_GUESS) return undefined;
    this.depth++;
    try {
      return guess();
    } finally {
      this.depth--;
    }
  }

  private used(at: number, use: Use): Meaning | undefined {
    const name = nameIn(this.tokens[at]) ?? '';
    if (use.kind === 'local') return this.scope.localAt(use.declaredAt);
    if (use.kind === 'global') return this.scope.global(use.variable);
    if (use.kind === 'member') return memberMeaning(name, use.owner);
    const { callee, entry } = use.resolved;
    if (callee.kind === 'efun') return { kind: 'efun', name, efun: callee.efun };
    // The definition that a call by name reaches may come further down.
    const isByName = callee.kind === 'link' && (use.qualifier ?? 'lfun') === 'lfun';
    return functionMeaning(isByName ? this.analysis.program.findFunction(name) : entry);
  }

  private declaredBy({ kind, name, owner }: Declaration): Meaning | undefined {
    const { program } = this.analysis;
    if (kind === 'function' || kind === 'prototype') return functionMeaning(program.findFunction(name));
    if (kind === 'struct') return this.scope.struct(name);
    const variable = kind === 'variable' ? program.findVariable(name) : undefined;
    const struct = owner === undefined ? undefined : program.findStruct(owner)?.definition;
    return variable ? this.scope.global(variable) : struct && memberMeaning(name, struct);
  }

  private macroMeaning(file: string, text: string, piece: Piece, at: number): Meaning | undefined {
    const { directive, text: name } = piece;
    const macro = macroIn(directive);
    const parameter = macro?.name !== piece && macro?.parameters?.find((each) => each.text === name);
    if (parameter) return { kind: 'local', name, site: nameSite(file, text, parameter), type: undefined };
    const isPath = directive?.name === 'include' && directive.pieces[1].kind === '<';
    if (!piece.isWord || isPath || directive?.name === 'pragma') return undefined;
    const known = this.scope.macro(name, at);
    return (
      known ??
      (macro?.name === piece ? { kind: 'macro', name, site: nameSite(file, text, piece) } : undefined)
    );
  }

  /** `tokens` are the stream's, or else pieces that stand behind its token `at`. */
  private guess(tokens: readonly Token[], index: number, at: number): Meaning | undefined {
    const { scope } = this;
    const token = tokens[index];
    const name = nameIn(token);
    if (!name || (token.isWord && token.kind !== '<name>')) return undefined;
    const isCall = tokens[index + 1]?.kind === '(';
    const isInStream = tokens === this.tokens;
    if (isArrow(tokens[index - 1])) {
      if (isCall) return this.method(name, isInStream ? this.receiverEndingAt(index - 2) : undefined);
      return this.member(name, isInStream ? this.typeEndingAt(index - 2) : undefined);
    }
    if (token.kind === '<string>') return this.namedFunction(tokens, index, name);
    if (token.kind === '<closure>') {
      const qualifier = /^#'"?(.*?)"?::/.exec(token.text)?.[1];
      return scope.function(name, qualifier) ?? scope.variable(name, -1);
    }
    if (isBeforeStructName(tokens, index - 1)) return scope.struct(name);
    if (isCall) return scope.function(name, qualifierAt(tokens, index - 1));
    if (tokens[index + 1]?.kind === '::') return undefined;
    return this.labelledMember(tokens, index) ?? scope.variable(name, at);
  }

  private method(name: string, receiver: Program | undefined): Meaning {
    return functionMeaning(receiver?.findFunction(name)) ?? { kind: 'method', name };
  }

  private member(name: string, type: LpcType | undefined): Meaning | undefined {
    const { program, host } = this.analysis;
    const declared = type?.members.flatMap(({ definition }) => definition ?? []) ?? [];
    const owner = [...declared, ...program.structs(), ...host.simulStructs()].find(
      (struct) => struct.indexOf(name) >= 0,
    );
    return owner && memberMeaning(name, owner);
  }

  /** As `x` in `(<point> x: 1)`. */
  private labelledMember(tokens: readonly Token[], index: number): Meaning | undefined {
    if (tokens[index + 1]?.kind !== ':' || ![',', '>'].includes(tokens[index - 1]?.kind)) return undefined;
    let opening = index - 1;
    while (opening > 0 && !['(', '[', '{', ';'].includes(tokens[opening].kind))
      opening = ([')', ']', ':)'].includes(tokens[opening].kind) ? partnerOf(tokens, opening) : opening) - 1;
    const found = tokens[opening + 1]?.kind === '<' ? this.scope.struct(tokens[opening + 2].text) : undefined;
    const { text } = tokens[index];
    return found?.kind === 'struct' && found.struct.indexOf(text) >= 0
      ? memberMeaning(text, found.struct)
      : undefined;
  }

  /** As in `call_out("tick", 2)`. */
  private namedFunction(tokens: readonly Token[], index: number, name: string): Meaning | undefined {
    const call = callAround(tokens, index);
    const [own, object] = (call && NAME_ARGUMENTS.get(tokens[call.name].text)) ?? [];
    if (!call || own !== call.position) return undefined;
    const args = argumentsOf(tokens, call.name + 1);
    if (args[own]?.[0] !== index || args[own][1] !== index) return undefined;
    if (!args[object]) return this.method(name, this.analysis.program);
    return this.method(name, tokens === this.tokens ? this.objectIn(args[object]) : undefined);
  }

  private operandStart(last: number): number {
    const { tokens } = this;
    let first = tokens[last]?.kind === ')' ? partnerOf(tokens, last) : last;
    if (first < last && tokens[first - 1]?.kind === '<name>') first--;
    while (tokens[first]?.kind === '<string>' && tokens[first - 1]?.kind === '<string>') first--;
    return first;
  }

  private objectIn([first, last]: Span): Program | undefined {
    const { tokens } = this;
    if (first < 0) return undefined;
    const path = stringIn(tokens, [first, last]);
    if (path !== undefined) return this.programAt(path);
    if (this.operandStart(last) !== first) return undefined;
    if (tokens[first].kind === '(') return this.limited(() => this.objectIn([first + 1, last - 1]));
    const { text } = tokens[first];
    const isCall = first < last && !isArrow(tokens[first - 1]);
    if (isCall && text === 'this_object') return this.analysis.program;
    const argument = isCall && OBJECT_FROM_FILE.has(text) && argumentsOf(tokens, first + 1).at(0);
    if (argument) return this.limited(() => this.objectIn(argument));
    const type = this.typeEndingAt(last) ?? types.mixed;
    const named = type.members.find(({ kind, program }) => kind !== 'struct' && program)?.program;
    if (named) return this.programAt(`/${named}`);
    return first === last && tokens[first].kind === '<name>' ? this.assignedTo(first) : undefined;
  }

  /** The program on which all assignments to a variable agree. One from another variable tells nothing. */
  private assignedTo(variable: number): Program | undefined {
    const { tokens } = this;
    const meaning = this.limited(() => this.meaningOf(variable));
    if (!meaning || meaning.kind === 'member') return undefined;
    const programs = new Set<Program | undefined>();
    tokens.forEach(({ text }, at) => {
      if (text !== meaning.name || !['=', '||='].includes(tokens[at + 1].kind)) return;
      const other = this.limited(() => this.meaningOf(at));
      const last = expressionEnd(tokens, at + 2);
      if (!other || identityOf(other) !== identityOf(meaning) || tokens[last].text === '0') return;
      const isPlain = OBJECT_FROM_FILE.has(tokens[at + 2].text) || tokens[at + 2].kind === '<string>';
      programs.add(isPlain && this.depth < 3 ? this.limited(() => this.objectIn([at + 2, last])) : undefined);
    });
    return programs.size === 1 ? [...programs][0] : undefined;
  }
}
