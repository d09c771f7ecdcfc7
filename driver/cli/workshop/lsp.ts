/** `mudlark lsp`. */
import { UsageError } from '../arguments.ts';

export async function lsp(_args: readonly string[]): Promise<number> {
  throw new UsageError('"mudlark lsp" is not implemented.');
}
