/** Expands the macros in a source of tokens. */
import { fuse, tokeniseFragment, TOUCHING } from './lexer.ts';
import type { Token } from './lexer.ts';
import type { Macro } from './macros.ts';

/** Both count within one use of a macro in the source; LDMud has the same kind of limits. */
const MOST_EXPANSIONS = 25_000;
const LONGEST_EXPANSION = 65_000;
/** For a whole compilation. */
const MOST_EXPANDED_CHARACTERS = 8_000_000;

export interface ExpanderHost {
  findMacro(name: string): Macro | undefined;
  error(message: string): void;
  abort(message: string): never;
  expandedCharacters: number;
}

export interface TokenSource {
  take(): Token | undefined;
  /** The next token, unless a directive or the end of a file comes first. */
  peek(): Token | undefined;
}

export function sourceOf(tokens: readonly Token[]): TokenSource {
  let position = 0;
  return { take: () => tokens[position++], peek: () => tokens[position] };
}

export class Expander {
  /** The tokens of unfinished expansions, the next one last. */
  private readonly pending: Token[] = [];
  private expansions = 0;

  constructor(
    private readonly host: ExpanderHost,
    private readonly source: TokenSource,
  ) {}

  /** The next token, whether or not it is a macro. */
  nextRaw(): Token | undefined {
    if (this.pending.length > 0) return this.pending.pop();
    this.expansions = 0;
    return this.source.take();
  }

  next(): Token | undefined {
    for (;;) {
      const token = this.nextRaw();
      const macro = token?.isWord ? this.host.findMacro(token.text) : undefined;
      if (!token || !macro) return token;
      this.expand(token.text, macro);
    }
  }

  private expand(name: string, macro: Macro): void {
    const expansions = this.expansions + 1;
    if (expansions > MOST_EXPANSIONS) this.host.abort(`Too many macro expansions: is '${name}' recursive?`);
    const args = macro.parameterCount === undefined ? [] : this.readArguments(name, macro.parameterCount);
    this.expansions = expansions;
    if (!args) return;
    const text = macro.text(args);
    if (text.length > LONGEST_EXPANSION) this.host.abort(`Macro '${name}': expansion too long`);
    if ((this.host.expandedCharacters += text.length) > MOST_EXPANDED_CHARACTERS) {
      this.host.abort('Too much text from macro expansions');
    }
    const tokens = macro.tokens?.() ?? tokeniseFragment(text);
    const isFused = tokens.length > 0 && this.fuseWithNext(tokens[tokens.length - 1]);
    for (let index = tokens.length - (isFused ? 2 : 1); index >= 0; index--) this.pending.push(tokens[index]);
  }

  /** LDMud reads an expansion as text, so its end joins what touches it: `SAME(a)b` is the name `ab`. */
  private fuseWithNext(last: Token): boolean {
    const next = this.pending.at(-1) ?? this.source.peek();
    const fused = next?.gap === TOUCHING && fuse(last, next);
    if (!fused) return false;
    if (!this.pending.pop()) this.source.take();
    const end = fused.pop() as Token;
    if (!this.fuseWithNext(end)) this.pending.push(end);
    this.pending.push(...fused.reverse());
    return true;
  }

  private readArguments(name: string, count: number): string[] | undefined {
    const opening = this.nextRaw();
    if (opening?.kind !== '(' && opening?.kind !== '(:') {
      this.host.error(`Macro '${name}': Missing '(' in call`);
      if (opening) this.pending.push(opening);
      return undefined;
    }
    const args = [opening.text.slice(1)];
    for (let depth = 1, brackets = 0; ;) {
      const token = this.nextRaw() ?? this.host.abort(`Macro '${name}': Missing ')' in call`);
      const { kind } = token;
      if (kind === '(' || kind === '(:' || kind === '<quoted array>') depth++;
      else if (kind === ')' || kind === ':)') depth--;
      if (kind === '[' || kind === '{' || kind === '<quoted array>') brackets++;
      else if ((kind === ']' || kind === '}') && brackets > 0) brackets--;
      const isSeparator = kind === ',' && depth === 1 && brackets === 0;
      const text = depth === 0 ? token.text.slice(0, -1) : isSeparator ? '' : token.text;
      if (text) args[args.length - 1] += token.gap > 0 && args.at(-1) ? ' '.repeat(token.gap) + text : text;
      if (isSeparator) args.push('');
      if (depth === 0) break;
    }
    if (args.length === count || (count === 0 && args.length === 1 && !args[0])) return args;
    this.host.error(`Macro '${name}': Wrong number of arguments`);
    return undefined;
  }
}
