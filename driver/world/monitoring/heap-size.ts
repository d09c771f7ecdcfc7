/**
 * How much V8's heap can hold for long. Its stated limit includes the young generation, whose size depends on
 * the version of Node, the machine and the flags: 48 MiB on one, 192 MiB on another. No call tells that size,
 * so a second process with the same heap and the smallest young generation is asked for its limit.
 */
import { execFileSync } from 'node:child_process';
import { getHeapStatistics } from 'node:v8';

const SIZE_FLAG = /--max[-_](?:old[-_]space|heap)[-_]size(?:[-_]percentage)?[= ][\d.]+/g;
const SMALLEST_YOUNG = { flag: '--max-semi-space-size=1', bytes: 3 * 2 ** 20 };
const LARGEST_KNOWN_YOUNG = 192 * 2 ** 20;
/** Up to this share of the limit, there is room whatever the young generation takes. */
const SURELY_FREE = 1 / 16;

let measured: number | undefined;

function measure(): number {
  const limit = getHeapStatistics().heap_size_limit;
  const { NODE_OPTIONS = '', ...env } = process.env;
  const flags = [NODE_OPTIONS, ...process.execArgv].join(' ').match(SIZE_FLAG) ?? [];
  const args = [...flags.map((flag) => flag.replace(' ', '=')), SMALLEST_YOUNG.flag];
  try {
    const answer = execFileSync(
      process.execPath,
      [...args, '-p', 'v8.getHeapStatistics().heap_size_limit + ""'],
      {
        env,
        stdio: ['ignore', 'pipe', 'ignore'],
        timeout: 10_000,
      },
    );
    const bytes = Number(answer.toString()) - SMALLEST_YOUNG.bytes;
    if (bytes > 0 && bytes < limit) return bytes;
  } catch {
    // No process can be started, so the guess below must do.
  }
  return Math.max(limit - LARGEST_KNOWN_YOUNG, limit / 4);
}

/** In bytes. The first call takes as long as a start of Node. */
export function oldGenerationSize(): number {
  return (measured ??= measure());
}

/** Spares a game that is far from its limit the measuring. */
export function surelyFits(bytes: number): boolean {
  return measured === undefined && bytes <= getHeapStatistics().heap_size_limit * SURELY_FREE;
}
