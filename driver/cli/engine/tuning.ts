/** Sets V8 up for a game: thousands of lukewarm functions, objects of many programs, and often few cores. */
import { readdirSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { isGiven, setFlag } from './flags.ts';

/** Node starts this many for V8 whatever the machine has, and only its command line can change that. */
const HELPER_THREADS = 4;
/** Enough that the game gets a core to itself, and not so much that other programs starve the collector. */
const HELPER_NICENESS = 10;
const MOST_NICENESS = 19;
const HEAP_GROWTH_PERCENT = 50;

/** Only Linux has a priority for each thread. Threads that start later keep the game's. */
function lowerHelperThreads(): void {
  try {
    const niceness = Math.min(getPriority() + HELPER_NICENESS, MOST_NICENESS);
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, niceness);
  } catch {
    // The game is a little slower to start.
  }
}

/** Call before anything has started a thread of its own. */
export function tuneEngine(): void {
  // With the usual 920, the optimiser takes more time than it saves a game.
  setFlag('max-inlined-bytecode-size-cumulative', 400);
  // Small functions are inlined whatever that leaves, and most helpers of emitted code are this small.
  setFlag('max-inlined-bytecode-size-small', 70);
  // LPC's values have more than the usual four shapes.
  setFlag('max-valid-polymorphic-map-count', 10);
  // Else the heap may grow to four times what lives in it.
  setFlag('heap-growing-percent', HEAP_GROWTH_PERCENT);
  // Near the limit the driver collects several times in a row, which V8 would take for a reason to abort.
  setFlag('detect-ineffective-gcs-near-heap-limit', false);
  if (availableParallelism() > HELPER_THREADS || isGiven('v8-pool-size')) return;
  setFlag('parallel-scavenge', false);
  if (process.platform === 'linux') lowerHelperThreads();
}

/** For the loading of a snapshot, in which a collection finds next to nothing. */
export function withRareCollections<Result>(action: () => Result): Result {
  setFlag('heap-growing-percent', 8 * HEAP_GROWTH_PERCENT);
  try {
    return action();
  } finally {
    setFlag('heap-growing-percent', HEAP_GROWTH_PERCENT);
  }
}

/** For the supervisor, which computes little. The optimiser's code and threads alone would take 8 MB. */
export function tuneForSmallness(): void {
  setFlag('semi-space-growth-factor', 1);
  setFlag('heap-growing-percent', 20);
  for (const compiler of ['turbofan', 'maglev']) setFlag(compiler, false);
}

/** For a supervisor that runs TLS, and so handles each line of those players. */
export function tuneForRelaying(): void {
  setFlag('turbofan', true);
}
