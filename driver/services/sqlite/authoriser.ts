/** Hears from SQLite what one statement is going to do, also through views, triggers and `pragma_*` tables. */
import { ACTION } from './api.ts';
import type { Failure } from './api.ts';

/** May throw. */
export type PragmaJudge = (name: string, value: string | undefined) => boolean;

/** These would name a folder of the host. */
const FORBIDDEN_PRAGMA = /_store_directory$/i;
/** What full-text and R*Tree indexes ask for themselves. */
const INDEX_PRAGMAS = ['data_version', 'page_size'];
/** One call of these can take the product of its arguments' lengths, or make a huge value from nothing. */
const SLOW_FUNCTION =
  /^(like|glob|instr|replace|[lr]?trim|unhex|jsonb?_patch|(random|zero)blob|printf|format)$/i;

export class Authoriser {
  /** True if the statement may spend long within one instruction, where SQLite does not look at the time. */
  mayStall = false;
  /** True if it runs pragmas as it goes. */
  readsPragmas = false;
  /** False while the judge must not be called. */
  mayAsk = true;
  /** What the judge threw. */
  failure: Failure | undefined = undefined;
  private readonly allowed = new Set<string>();

  /** `isPragma` tells whether the statement itself is one. */
  constructor(
    private readonly judge: PragmaJudge,
    private readonly isPragma: () => boolean,
  ) {}

  allows(action: number, first: string | undefined, second: string | undefined): boolean {
    if (action === ACTION.function) this.mayStall ||= SLOW_FUNCTION.test(second ?? '');
    if (action === ACTION.read) this.readsPragmas ||= /^pragma_/i.test(first ?? '');
    return action !== ACTION.pragma || this.allowsPragma(first ?? '', second);
  }

  private allowsPragma(name: string, value: string | undefined): boolean {
    if (FORBIDDEN_PRAGMA.test(name)) return false;
    if (value === undefined && INDEX_PRAGMAS.includes(name) && !this.readsPragmas && !this.isPragma())
      return true;
    // SQLite compiles a statement again if the schema has changed.
    const key = JSON.stringify([name, value]);
    try {
      if (!this.allowed.has(key) && this.mayAsk && this.judge(name, value)) this.allowed.add(key);
    } catch (error) {
      this.failure = { error };
    }
    return this.allowed.has(key);
  }
}
