/** Follows directives and includes, and fills a TokenStream with the expanded tokens of a whole program. */
import type { IncludedFile } from '../../runtime/program.ts';
import type { Int } from '../../values/value.ts';
import type { CompilerHost, SourceFile } from '../host.ts';
import { evaluateCondition } from './condition.ts';
import type { ConditionHost } from './condition.ts';
import { Expander, sourceOf } from './expander.ts';
import { makeToken, tokeniseFragment } from './lexer.ts';
import type { Token } from './lexer.ts';
import { parseDefinition } from './macros.ts';
import type { Macro } from './macros.ts';
import { DEFAULT_PRAGMAS, withPragma } from './pragmas.ts';
import type { Pragmas } from './pragmas.ts';
import { findPredefined } from './predefined.ts';
import { SourceText } from './source-text.ts';
import type { Directive, Run } from './source-text.ts';
import { CompileAbort, TokenStream } from './token-stream.ts';
import type { Place, Position } from './token-stream.ts';

const DEEPEST_INCLUDE = 64;
/** Courses on LPC teach these. */
const DIRECTIVE_HINTS = new Map([
  ['elseif', ' (write #elif)'],
  ['undefine', ' (write #undef)'],
]);
const MOST_INCLUDES = 10_000;
const MOST_TOKENS = 4_000_000;
const BYTES_AS_NAME: Token = { ...makeToken('<name>', 'bytes'), isWord: true };

class OpenFile {
  run: Run;
  index = 0;
  /** Where the last token began. */
  offset = 0;
  /** What `#line` adds to the physical line. */
  lineShift = 0;

  constructor(
    readonly name: string,
    readonly source: SourceText,
    /** How many `#include` lead here. */
    readonly depth: number,
  ) {
    this.run = source.runAt(0);
  }

  goTo(offset: number): void {
    const { run, source } = this;
    this.run = offset === run.directive?.end ? (run.next ??= source.runAt(offset)) : source.runAt(offset);
    this.index = 0;
  }
}

export class Preprocessor implements ConditionHost {
  readonly stream: TokenStream;
  readonly includes: IncludedFile[] = [];
  expandedCharacters = 0;
  private pragmas: Pragmas;
  /** Null for a name that is known to be no macro. */
  private readonly macros = new Map<string, Macro | null>();
  private file: OpenFile;
  private readonly outerFiles: OpenFile[] = [];
  /** For each open `#if`, whether an `#else` may still come. Another file may close it. */
  private readonly conditions: boolean[] = [];
  private currentPlace: Place | undefined = undefined;
  private placeEnd = 0;
  private readonly placeNow = (): Place => this.place;

  constructor(
    main: SourceFile,
    private readonly host: CompilerHost,
  ) {
    this.stream = new TokenStream(host.observer !== undefined);
    this.pragmas = host.pragmas.reduce(
      (pragmas, name) => withPragma(pragmas, name) ?? pragmas,
      DEFAULT_PRAGMAS,
    );
    this.file = new OpenFile(main.name, new SourceText(main.text), 0);
  }

  run(): void {
    this.openAutoInclude(undefined, false);
    const expander = new Expander(this, {
      take: () => this.nextInFiles(),
      peek: () => this.file.run.tokens[this.file.index],
    });
    for (let token = expander.next(); token; token = expander.next()) {
      if (this.stream.tokens.length > MOST_TOKENS) this.abort('Program too large');
      this.push(token.kind === 'bytes' && !this.pragmas.bytesType ? BYTES_AS_NAME : token);
    }
    this.finish();
  }

  /** After an abort, this lets the parser have what was read. */
  finish(): void {
    this.push(makeToken('<end>', ''));
  }

  findMacro(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    if (macro !== undefined) return macro ?? undefined;
    const predefined = findPredefined(name, this.host, this.placeNow);
    if (!predefined) this.macros.set(name, null);
    return predefined;
  }

  compared(literal: string, other: Int): void {
    this.host.compared?.(literal, other);
  }

  error(message: string): void {
    this.stream.error(this.stream.tokens.length, message, this.position);
  }

  abort(message: string): never {
    this.error(message);
    throw new CompileAbort();
  }

  private push(token: Token): void {
    this.stream.push(token, this.place, this.file.source, this.file.offset);
  }

  private get place(): Place {
    const { file } = this;
    if (!this.currentPlace || file.offset >= this.placeEnd) {
      const line = file.source.lineAt(file.offset);
      this.placeEnd = file.source.startOf(line + 1);
      this.currentPlace = { file: file.name, line: line + file.lineShift, pragmas: this.pragmas };
    }
    return this.currentPlace;
  }

  private get position(): Position {
    return { place: this.place, source: this.file.source, offset: this.file.offset };
  }

  private nextInFiles(): Token | undefined {
    for (;;) {
      const { file } = this;
      const { tokens, directive, offset } = file.run;
      if (file.index < tokens.length) {
        const token = tokens[file.index++];
        file.offset = token.offset;
        return token;
      }
      if (directive) {
        file.offset = offset;
        file.goTo(this.obey(directive, directive.end));
      } else {
        const outer = this.outerFiles.pop();
        if (!outer && this.conditions.splice(0).length > 0) this.error('Missing #endif');
        if (!outer) return undefined;
        this.file = outer;
      }
      this.currentPlace = undefined;
    }
  }

  private open(name: string, source: SourceText, depth: number): void {
    this.outerFiles.push(this.file);
    this.file = new OpenFile(name, source, depth);
    this.currentPlace = undefined;
  }

  private openAutoInclude(included: string | undefined, isSystem: boolean): void {
    const text = this.host.autoInclude(included, isSystem);
    if (text) this.open(`${this.file.name} (auto include)`, SourceText.ofHeader('', text), this.file.depth);
  }

  /** Gives the offset at which the file goes on. */
  private obey(directive: Directive, end: number): number {
    const { name, rest } = directive;
    switch (name) {
      case 'if':
      case 'ifdef':
      case 'ifndef':
        return this.beginCondition(name, rest, end);
      case 'elif':
      case 'else':
      case 'endif':
        return this.endBranch(directive, end);
      case 'define':
        this.define(directive);
        break;
      case 'undef':
        this.macros.set(this.firstWord(name, rest), null);
        break;
      case 'include':
        this.include(rest);
        break;
      case 'pragma':
        this.applyPragmas(rest);
        break;
      case 'line':
        this.setLine(this.firstWord(name, rest), end);
        break;
      case 'echo':
        this.host.echo(rest);
        break;
      default:
        this.error(`Unrecognised # directive${DIRECTIVE_HINTS.get(name) ?? ''}`);
    }
    return end;
  }

  private refuseTrailing(directive: string, trailing: string): void {
    if (trailing.trim() === '') return;
    this.stream.pedantic(
      this.stream.tokens.length,
      `Unrecognized #${directive} (trailing characters)`,
      this.position,
    );
  }

  private firstWord(directive: string, rest: string): string {
    const [word] = /^\S*/.exec(rest) ?? [''];
    this.refuseTrailing(directive, rest.slice(word.length));
    return word;
  }

  private setLine(number: string, end: number): void {
    if (/^\d{1,9}$/.test(number)) this.file.lineShift = Number(number) - this.file.source.lineAt(end) - 1;
    else this.error('Unrecognised #line directive');
  }

  private warning(message: string): void {
    this.stream.warning(this.stream.tokens.length, message, this.position);
  }

  private applyPragmas(list: string): void {
    for (const part of list === '' ? [] : list.replace(/,$/, '').split(',')) {
      const names = part.trim().split(/\s+/);
      if (names.length > 1) this.warning('Missing comma between #pragma options');
      for (const name of names) this.applyPragma(name);
    }
  }

  private applyPragma(name: string): void {
    const pragmas = withPragma(this.pragmas, name);
    if (!pragmas) return this.warning(name ? `Unknown #pragma '${name}'` : 'Empty #pragma');
    const verdict = name !== 'no_simul_efuns' || this.host.verdict(name, this.file.name);
    if (verdict) this.pragmas = pragmas;
    else if (verdict === undefined) this.error('Privilege violation: pragma no_simul_efuns');
  }

  private define(directive: Directive): void {
    const parsed = (directive.definition ??= parseDefinition(directive.rest));
    if (typeof parsed === 'string') return this.error(parsed);
    const known = this.findMacro(parsed.name);
    this.host.observer?.macroDefined(this.stream.tokens.length, this.position, parsed.name);
    if (!known) return void this.macros.set(parsed.name, parsed.macro);
    const message = `#define ${parsed.name} already defined`;
    if (known.definition !== parsed.macro.definition) this.error(message);
    else this.warning(message);
  }

  private beginCondition(name: string, rest: string, end: number): number {
    const holds =
      name === 'if'
        ? evaluateCondition(tokeniseFragment(rest), this)
        : (this.findMacro(this.firstWord(name, rest)) !== undefined) === (name === 'ifdef');
    this.conditions.push(true);
    return holds ? end : this.skipBranches(end, true);
  }

  /** Met while reading, so a branch has been taken and all that follow are skipped. */
  private endBranch(directive: Directive, end: number): number {
    return this.noteBranch(directive) && directive.name !== 'endif' ? this.skipBranches(end, false) : end;
  }

  private noteBranch({ name, rest }: Directive): boolean {
    const { conditions } = this;
    if (name !== 'elif') this.refuseTrailing(name, rest);
    if (conditions.length === 0 || (name !== 'endif' && !conditions.at(-1))) {
      this.error(`Unexpected #${name}`);
      return false;
    }
    conditions.pop();
    if (name !== 'endif') conditions.push(name === 'elif');
    return true;
  }

  private skipBranches(start: number, mayTakeOne: boolean): number {
    const { file } = this;
    for (let offset = start; ;) {
      const found = file.source.branchEnd(offset);
      if (found < 0) {
        this.conditions.pop();
        this.error('Missing #endif');
        return file.source.text.length;
      }
      const directive = file.source.runAt(found).directive as Directive;
      file.offset = found;
      offset = directive.end;
      // Behind the branch that was taken, LDMud looks only for the end.
      if (mayTakeOne || directive.name === 'endif') this.noteBranch(directive);
      if (directive.name === 'endif') return offset;
      if (
        mayTakeOne &&
        (directive.name === 'else' || evaluateCondition(tokeniseFragment(directive.rest), this))
      ) {
        return offset;
      }
    }
  }

  private expandText(text: string): string {
    const expander = new Expander(this, sourceOf(tokeniseFragment(text)));
    let expanded = '';
    for (let token = expander.next(); token; token = expander.next()) expanded += token.text;
    return expanded;
  }

  private include(rest: string): void {
    const expanded = /^(<|"[^"]*"\s*$)/.test(rest) ? rest : this.expandText(rest);
    // Strings that follow one another make one name, as in `__DIR__ "room.h"`.
    const text = expanded.startsWith('"') ? `"${expanded.slice(1).replace(/"\s*"/g, '')}` : expanded;
    const [, written, trailing] = /^("[^"]*"|<[^>]*>)([^]*)$/.exec(text) ?? [];
    if (!written) return this.error('Missing leading " or < in #include');
    this.refuseTrailing('include', trailing);
    const depth = this.file.depth + 1;
    if (depth > DEEPEST_INCLUDE) this.abort(`Includes nested too deeply: does ${written} include itself?`);
    if (this.includes.length >= MOST_INCLUDES) this.abort('Too many includes');
    const isSystem = written[0] === '<';
    const found = this.host.include(
      written.slice(1, -1),
      isSystem,
      this.file.name.replace(/ \(auto include\)$/, ''),
    );
    if ('error' in found) return this.error(found.error);
    this.host.observer?.included(this.stream.tokens.length, this.position, found);
    this.includes.push({ written, file: found.name, depth });
    this.open(found.name, SourceText.ofHeader(found.name, found.text), depth);
    this.openAutoInclude(found.name, isSystem);
  }
}
