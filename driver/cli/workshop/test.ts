/** `mudlark test`. */
import { UsageError } from '../arguments.ts';

export async function test(_args: readonly string[]): Promise<number> {
  throw new UsageError('"mudlark test" is not implemented.');
}
