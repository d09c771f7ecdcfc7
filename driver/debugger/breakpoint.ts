/** One breakpoint or logpoint, and what it does when its line is reached. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { showValue } from '../admin/commands/lpc-values.ts';
import { CommandError } from '../admin/console/command.ts';
import type { Visit } from '../runtime/probes.ts';
import { isTrue } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { Expression, runAside } from './expression.ts';

const LONGEST_LOGGED_VALUE = 2000;
const MOST_COMPLAINTS = 5;
/** A string, a character, or a brace. */
const BRACE_OR_QUOTED = /"(?:[^"\\]|\\.)*"|'\\?.'|[{}]/gs;

let lastId = 0;

/** Texts and, between them, the code of each `{...}`. A brace that is never closed, or follows a backslash, is text. */
export function splitMessage(message: string): string[] {
  const parts = [''];
  for (let at = 0; at < message.length; at++) {
    const end = message[at] === '{' ? closingBrace(message, at) : undefined;
    if (end !== undefined) {
      parts.push(message.slice(at + 1, end), '');
      at = end;
    } else parts[parts.length - 1] += /^\\[{}]/.test(message.slice(at, at + 2)) ? message[++at] : message[at];
  }
  return parts;
}

function closingBrace(text: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(BRACE_OR_QUOTED)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return start + index;
  }
  return undefined;
}

/** Undefined if the text is none. */
function countTest(text: string): ((hits: number) => boolean) | undefined {
  const [, operator, digits] = /^(|==?|[<>]=?|%)\s*(\d{1,15})$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const count = Number(digits);
  if (operator === '%') return (hits) => hits % count === 0;
  const signs = operator || '=';
  return (hits) => signs.includes(hits < count ? '<' : hits > count ? '>' : '=');
}

export class Breakpoint {
  readonly id = ++lastId;
  readonly wantedLine: number;
  /** Why it can never work, if that is so. */
  readonly fault: string | undefined;
  private readonly condition: Expression | undefined;
  private readonly fitsCount: ((hits: number) => boolean) | undefined;
  private readonly message: readonly (string | Expression)[] | undefined;
  private readonly complaints = new Set<string>();
  private hits = 0;

  constructor({ line, condition = '', hitCondition = '', logMessage }: Dap.SourceBreakpoint) {
    this.wantedLine = line;
    this.condition = condition.trim() ? new Expression(condition) : undefined;
    this.fitsCount = hitCondition.trim() ? countTest(hitCondition.trim()) : (): boolean => true;
    this.fault = this.fitsCount ? undefined : 'A hit count looks like 5, >= 5 or % 5.';
    this.message = logMessage
      ? splitMessage(logMessage).map((part, index) => (index % 2 ? new Expression(part) : part))
      : undefined;
  }

  /** True if the game is to stop. A condition that fails does not halt it. */
  reach(world: World, visit: Visit, print: (text: string, isComplaint: boolean) => void): boolean {
    const { complaints, condition, message } = this;
    const holds =
      !condition || attempt(() => runAside(world, visit, () => isTrue(condition.valueIn(world, visit))));
    if (typeof holds === 'string' && complaints.size < MOST_COMPLAINTS && !complaints.has(holds)) {
      const { file, line } = visit.site.line;
      complaints.add(holds);
      print(`The condition of the breakpoint at /${file}:${line} has failed: ${holds}`, true);
    }
    if (holds !== true || !this.fitsCount?.(++this.hits)) return false;
    if (!message) return true;
    print(
      message.map((part) => (typeof part === 'string' ? part : textOf(part, world, visit))).join(''),
      false,
    );
    return false;
  }
}

/** Gives the reason if it fails. */
function attempt<Result>(action: () => Result): Result | string {
  try {
    return action();
  } catch (error) {
    if (error instanceof CommandError) return error.message;
    throw error;
  }
}

function textOf(expression: Expression, world: World, visit: Visit): string {
  const outcome = attempt(() => ({ value: runAside(world, visit, () => expression.valueIn(world, visit)) }));
  if (typeof outcome === 'string') return `<${outcome}>`;
  const { value } = outcome;
  const isPlain = typeof value === 'string' && value.length <= LONGEST_LOGGED_VALUE;
  return isPlain ? value : showValue(value, LONGEST_LOGGED_VALUE, Infinity);
}
