/** The parser's position in the tokens, and its way of failing and going on. */
import type { Token } from '../source/lexer.ts';
import { CompileAbort } from '../source/token-stream.ts';
import type { TokenStream } from '../source/token-stream.ts';

/** Later passes and V8 recurse over the tree, so its depth is limited. A link in a chain counts 1. */
const DEEPEST = 1200;
export const NESTING = 6;

const LEXICAL_ERRORS = new Map([
  ['<open string>', 'Newline in string'],
  ['<open comment>', 'End of file in a comment'],
]);

const IN_AS_NAME =
  "Usage of 'in' as an identifier is deprecated, it will be a reserved word in future versions";

const BEFORE_FUNCTION_NAME = new Set(
  `async deprecated nomask private protected public static varargs visible * | bytes closure coroutine float int
  lpctype lwobject mapping mixed object status string symbol void`.split(/\s+/),
);

/** Unwinds to the statement or declaration that recovers. */
export class SyntaxFault extends Error {}

export class Cursor {
  at = 0;
  /** Of the token at `at`. */
  kind: string;
  depth = 0;
  /** For `__FUNCTION__`. */
  functionName: string | undefined = undefined;
  private readonly tokens: readonly Token[];
  private lastFaultAt = -1;
  private hasNameIn = false;

  constructor(readonly stream: TokenStream) {
    this.tokens = stream.tokens;
    this.kind = this.tokens[0].kind;
  }

  get text(): string {
    return this.tokens[this.at].text;
  }

  peek(ahead = 1): string {
    return this.tokens[this.at + ahead]?.kind ?? '<end>';
  }

  moveTo(at: number): void {
    this.at = Math.min(at, this.tokens.length - 1);
    this.kind = this.tokens[this.at].kind;
  }

  /** Passes a token and gives its text. */
  advance(): string {
    const { text } = this;
    if (text === 'in' && !this.hasNameIn) {
      this.hasNameIn = true;
      this.stream.warning(this.at, IN_AS_NAME);
    }
    this.moveTo(this.at + 1);
    return text;
  }

  take(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  expect(kind: string): string {
    return this.kind === kind
      ? this.advance()
      : this.fail(kind[0] === '<' && kind.length > 2 ? `a ${kind.slice(1, -1)}` : `'${kind}'`);
  }

  /** A tolerant parser reports a `;` that a line lacks, or a `}` that a function lacks, and keeps what it has. */
  expectEnd(kind: ';' | '}'): void {
    if (this.take(kind)) return;
    const { isTolerant, places } = this.stream;
    const isOver = this.kind === '}' || this.kind === '<end>' || places[this.at] !== places[this.at - 1];
    if (isTolerant && isOver && (this.kind === '}' || this.kind === '<end>' || this.tokens[this.at].isWord))
      this.complain(`'${kind}'`);
    else this.fail(`'${kind}'`);
  }

  /** Whether a tolerant parser should take this for the head of the next function, whatever is still open. */
  isAtFunction(): boolean {
    if (!this.stream.isTolerant) return false;
    let name = 0;
    while (BEFORE_FUNCTION_NAME.has(this.peek(name))) name++;
    if (this.peek(name) !== '<name>' || this.peek(name + 1) !== '(' || this.kind === '*' || this.kind === '|')
      return false;
    let closing = name + 2;
    while (this.peek(closing) === '<name>' || this.peek(closing) === ',') closing++;
    if (name === 0 && (this.peek(closing) !== ')' || this.peek(closing + 1) !== '{')) return false;
    const { source, offset } = this.stream.positionOf(this.at);
    return source.text[offset - 1] === '\n';
  }

  isWord(word: string): boolean {
    return this.kind === '<name>' && this.text === word;
  }

  /** The caller restores `depth`. */
  descend(by: number): void {
    if ((this.depth += by) <= DEEPEST) return;
    this.stream.error(this.at, 'Nested too deeply');
    throw new CompileAbort();
  }

  fail(expected: string): never {
    this.complain(expected);
    throw new SyntaxFault();
  }

  private complain(expected: string): void {
    if (this.at !== this.lastFaultAt) this.stream.error(this.at, this.describeFault(expected));
    this.lastFaultAt = this.at;
  }

  private describeFault(expected: string): string {
    const { kind, text } = this;
    if (kind === '<illegal>')
      return `Illegal character (hex ${text.charCodeAt(0).toString(16).padStart(2, '0')})`;
    const found =
      kind === '<end>' ? 'the end of the file' : `'${text.slice(0, 30).replace(/[\0-\x1f\x7f-\x9f]/g, '?')}'`;
    return LEXICAL_ERRORS.get(kind) ?? `syntax error: expected ${expected}, found ${found}`;
  }

  /** Runs `parse`. After a syntax error it skips the rest of the statement and gives undefined. */
  recovering<Node>(parse: (cursor: Cursor) => Node): Node | undefined {
    const { at, depth } = this;
    try {
      return parse(this);
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      this.depth = depth;
      this.skipStatement(at);
      return undefined;
    }
  }

  private skipStatement(start: number): void {
    const fault = this.at;
    let braces = 0;
    for (this.moveTo(start); this.kind !== '<end>';) {
      const { kind, at } = this;
      if (kind === '}' && braces === 0 && at > start) return;
      if (at >= fault && at > start && this.isAtFunction()) return;
      if (kind === '{' || kind === '<quoted array>') braces++;
      if (kind === '}') braces = Math.max(0, braces - 1);
      this.moveTo(at + 1);
      if (at >= fault && braces === 0 && (kind === ';' || (kind === '}' && this.kind !== ')'))) return;
    }
  }
}
