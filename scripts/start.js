// Runs the world in run/world, and makes it first if need be, so that a game leaves nothing in the checkout.
// Arguments go to "mudlark start". A number alone, as in `npm start -- 5000`, is the telnet port.
import { isSafe } from '../bin/ignore-sigusr1.js';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

await isSafe;

const world = 'run/world';
if (existsSync(`${world}/mudlark.toml`))
  console.log(`Continuing the world in ${world}. Remove that folder to begin afresh from mudlib/.`);
else
  execFileSync(process.execPath, ['bin/mudlark', 'init', world], { stdio: ['ignore', 'ignore', 'inherit'] });

process.argv.splice(2, 0, 'start', world, ...(/^\d+$/.test(process.argv[2] ?? '') ? ['--port'] : []));
await import('../bin/mudlark');
