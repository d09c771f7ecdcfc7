import { createRequire } from 'node:module';
import type * as Ssh from 'ssh2';

let loaded: typeof Ssh | undefined;

/** Only a game with SFTP pays for loading it. */
export function ssh(): typeof Ssh {
  return (loaded ??= createRequire(import.meta.url)('ssh2') as typeof Ssh);
}
