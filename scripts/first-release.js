// Checks that templates/first-release.origin holds what "mudlark init" copied at the commit of the first release.
// With --write it makes the file. It needs a clone with that commit.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';

const COMMIT = '6cc258e';
const FILE = new URL('../templates/first-release.origin', import.meta.url);

const git = (...args) => execFileSync('git', args, { cwd: new URL('..', import.meta.url), encoding: 'utf8' });
const read = (path) => git('cat-file', 'blob', `${COMMIT}:${path}`);
const nameInWorld = (path) => path.replace(/^templates\//, '').replace(/^sys\//, 'mudlib/sys/');

const paths = git('ls-tree', '-r', '--name-only', COMMIT, 'mudlib', 'sys', 'templates/mudlark.toml')
  .trimEnd()
  .split('\n');
const origin = {
  kind: 'Mudlark origin',
  format: 1,
  version: JSON.parse(read('package.json')).version,
  earlier: [],
  files: Object.fromEntries(paths.map((path) => [nameInWorld(path), read(path)])),
};

if (process.argv[2] === '--write') writeFileSync(FILE, gzipSync(JSON.stringify(origin)));
const isSame = isDeepStrictEqual(JSON.parse(gunzipSync(readFileSync(FILE)).toString()), origin);
console.log(`The origin ${isSame ? 'holds' : 'differs from'} the ${paths.length} files of commit ${COMMIT}.`);
process.exitCode = Number(!isSame);
