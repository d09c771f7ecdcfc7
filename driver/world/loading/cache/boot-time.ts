/**
 * `__BOOT_TIME__` differs at every start, and masters and base classes use it. Where it only became
 * constants of the code, an entry is still good: its pool gets the new time. So it is where an `#if` has
 * compared it with a number that still lies on the same side.
 */
import { bodiesOf } from '../../../compiler/encoding/image.ts';
import type { ProgramImage } from '../../../compiler/encoding/image.ts';
import type { CompilerHost } from '../../../compiler/host.ts';
import type { Program } from '../../../runtime/program.ts';

export const BOOT_TIME = '__BOOT_TIME__';

/** Undefined if `-D` has made it something else than a number that a pool would hold. */
export function bootTimeOf({ macros }: CompilerHost): number | undefined {
  const text = macros.get(BOOT_TIME);
  return typeof text === 'string' && /^[1-9]\d{8,14}$/.test(text) ? Number(text) : undefined;
}

/** Its position in the pool, or -1 if an expansion went elsewhere, such as into a `case`. */
export function positionOfBootTime(program: Program, host: CompilerHost, expansions: number): number {
  const { pool, pooledInts } = bodiesOf(program);
  const time = bootTimeOf(host);
  return pooledInts.filter((int) => int === time).length === expansions ? pool.indexOf(time) : -1;
}

export function withBootTime(image: ProgramImage, position: number, host: CompilerHost): ProgramImage {
  return position < 0 ? image : { ...image, pool: image.pool.with(position, bootTimeOf(host) as number) };
}
