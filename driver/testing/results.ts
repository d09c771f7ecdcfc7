import type { TraceEntry } from '../values/error.ts';

export interface Failure {
  readonly message: string;
  /** Within the mudlib. */
  readonly file: string;
  readonly line: number;
  /** Outermost call first. */
  readonly trace: readonly TraceEntry[];
}

export interface TestResult {
  readonly file: string;
  /** The function, or `LOADING` for a file that does not load. */
  readonly name: string;
  readonly failures: readonly Failure[];
  /** What the game printed, and what scripted clients typed and heard. */
  readonly transcript: string;
  /** When the clock began, in seconds. */
  readonly startTime: number;
  readonly milliseconds: number;
}

export const LOADING = '(loading)';

export function hasFailed({ failures }: TestResult): boolean {
  return failures.length > 0;
}
