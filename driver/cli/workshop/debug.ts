/** `mudlark debug`. */
import { UsageError } from '../arguments.ts';

export async function debug(_args: readonly string[]): Promise<number> {
  throw new UsageError('"mudlark debug" is not implemented.');
}
