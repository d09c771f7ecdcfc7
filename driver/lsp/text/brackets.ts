/** What brackets alone tell about tokens. It also holds for code that does not parse. */
import type { Token } from '../../compiler/source/lexer.ts';

export type Span = readonly [first: number, last: number];

const DEPTHS = new Map([
  ...['(', '[', '{', '(:'].map((kind) => [kind, 1] as const),
  ...[')', ']', '}', ':)'].map((kind) => [kind, -1] as const),
  ['<quoted array>', 2],
]);

const depthOf = ({ kind }: Token): number => DEPTHS.get(kind) ?? 0;

/** The other half of the bracket at `index`; -1 if it has none. */
export function partnerOf(tokens: readonly Token[], index: number): number {
  const step = Math.sign(depthOf(tokens[index]));
  for (let at = index, depth = 0; tokens[at]; at += step) {
    depth += depthOf(tokens[at]) * step;
    if (depth <= 0) return at;
  }
  return -1;
}

/** The last token of the expression that begins at `first`. */
export function expressionEnd(tokens: readonly Token[], first: number): number {
  let at = first;
  for (let depth = 0; at < tokens.length; at++) {
    depth += depthOf(tokens[at]);
    if (depth < 0 || (depth === 0 && [',', ';'].includes(tokens[at].kind))) break;
  }
  return at - 1;
}

export function argumentsOf(tokens: readonly Token[], opening: number): Span[] {
  const spans: Span[] = [];
  for (let before = opening; before === opening || tokens[before]?.kind === ',';) {
    const last = expressionEnd(tokens, before + 1);
    if (last > before) spans.push([before + 1, last]);
    before = last + 1;
  }
  return spans;
}

/** The innermost call that is open behind the token at `index`: its name, and which argument this is. */
export function callAround(
  tokens: readonly Token[],
  index: number,
): { name: number; position: number } | undefined {
  let [depth, position, hasSemicolon] = [0, 0, false];
  for (let at = index; at > 0; at--) {
    const { kind } = tokens[at];
    depth -= depthOf(tokens[at]);
    if (depth === 0 && kind === ',') position++;
    if (depth === 0 && kind === ';') hasSemicolon = true;
    if (depth >= 0) continue;
    const before = tokens[at - 1].kind;
    if ((kind === '(' && hasSemicolon) || (kind === '{' && before !== '(')) return undefined;
    if (kind === '(' && before === '<name>') return { name: at - 1, position };
    [depth, position, hasSemicolon] = [0, 0, false];
  }
  return undefined;
}

/** The last token that sees the local which is declared at `index`. */
export function reachOf(tokens: readonly Token[], index: number): number {
  let [parentheses, braces, isInHead] = [0, 0, false];
  for (let at = index; at < tokens.length; at++) {
    const { kind } = tokens[at];
    if (kind === '(' || kind === '(:' || kind === '<quoted array>') parentheses++;
    if (kind === '{' || kind === '<quoted array>') braces++;
    if (kind === ')' || kind === ':)') {
      if (parentheses > 0) parentheses--;
      else if (kind === ':)' || (isInHead && braces === 0)) return at;
      else isInHead ||= braces === 0;
    }
    if (kind === '}' && braces-- === 0) return at;
    const endsStatement = (kind === '}' || kind === ';') && braces === 0 && parentheses === 0;
    if (isInHead && endsStatement && tokens[at + 1]?.kind !== 'else') return at;
  }
  return tokens.length - 1;
}
