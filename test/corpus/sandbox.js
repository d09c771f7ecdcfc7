// Keeps foreign code away from the network and from the files of its owner.
import { spawn, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';

const ENTERED = 'MUDLARK_CORPUS_NAMESPACE';
const OFFLINE = ['-u-1', '-N', '--hostname', 'localhost', '--hostaddr', '127.0.0.1'];

/** Runs this command again in a namespace with only loopback, and gives its exit code. Undefined within. */
export function runIsolated() {
  if (process.env[ENTERED]) {
    const outside = Object.entries(networkInterfaces()).find(([, [first]]) => !first.internal);
    if (outside) throw new Error(`The namespace has the interface ${outside[0]}. Unset ${ENTERED}.`);
    return undefined;
  }
  const unshare = ['--net', '--map-root-user', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const trial = spawnSync('unshare', [...unshare, 'true'], { encoding: 'utf8' });
  if (trial.status !== 0) {
    const reason = trial.error?.message ?? trial.stderr.trim();
    throw new Error(`Nothing was run: a network namespace needs Linux with unshare and ip (${reason}).`);
  }
  const options = { stdio: 'inherit', env: { ...process.env, [ENTERED]: '1' } };
  return spawnSync('unshare', [...unshare, ...process.argv], options).status ?? 2;
}

/** Copies what links point to, so that no write reaches the original. Gives the names of the files. */
export function copyTree(from, to, prefix = '', ancestors = []) {
  const real = realpathSync(from);
  if (ancestors.includes(real)) return [];
  mkdirSync(to, { recursive: true });
  return readdirSync(from)
    .sort()
    .flatMap((name) => {
      const [source, target] = [join(from, name), join(to, name)];
      if (name === '.git' || !existsSync(source)) return [];
      const kind = statSync(source);
      if (kind.isDirectory()) return copyTree(source, target, `${prefix}${name}/`, [...ancestors, real]);
      if (!kind.isFile()) return [];
      copyFileSync(source, target);
      // A mudlib may decide by the age of a file.
      utimesSync(target, kind.atime, kind.mtime);
      return [prefix + name];
    });
}

/** `onLine` hears each line of stderr, and `ended` settles when the driver has gone. */
export function startDriver(program, mudlib, options, port, onLine) {
  const child = spawn(program, ['-m', mudlib, ...OFFLINE, ...options, String(port)], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  child.on('close', () => process.off('exit', kill));
  let rest = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    const lines = (rest + text).split('\n');
    rest = lines.pop();
    lines.forEach((line) => onLine(line));
  });
  const ended = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  return { ended, kill };
}
