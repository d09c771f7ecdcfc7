/**
 * Keeps V8's young generation in proportion to the world. A start, in which nearly all survives, would grow it to
 * its limit, and then it holds as much memory as a small world does. The limit cannot be changed once Node runs,
 * but the growth can be stopped.
 */
import { getHeapSpaceStatistics } from 'node:v8';
import { isGiven, setFlag } from './flags.ts';

/** It doubles only while both halves together are smaller than one of these. */
const SMALL_BYTES = 4 * 2 ** 20;
const SHARE_OF_OLD = 1 / 16;
/** The trees of a compilation should die young. */
const BYTES_FOR_EACH_COMPILATION = 2 ** 17;

const isSizedByUser = isGiven('(max|min)-semi-space-size');
let mayGrow = true;

/** Call every few megabytes of allocation. */
export function sizeYoungGeneration(compilations: number): void {
  if (isSizedByUser) return;
  const spaces = getHeapSpaceStatistics();
  const sizeOf = (name: string): number => spaces.find((space) => space.space_name === name)?.space_size ?? 0;
  const wanted = Math.max(
    SMALL_BYTES,
    sizeOf('old_space') * SHARE_OF_OLD,
    compilations * BYTES_FOR_EACH_COMPILATION,
  );
  const isSmall = sizeOf('new_space') < wanted;
  if (isSmall !== mayGrow) setFlag('semi-space-growth-factor', isSmall ? 2 : 1);
  mayGrow = isSmall;
}
