// Runs a command beside a MariaDB and a PostgreSQL server of its own: node scripts/with-databases.js npm test
//
// They listen on free loopback ports, keep their data in a temporary folder, and go when the command ends.
// MUDLARK_TEST_MYSQL and MUDLARK_TEST_PGSQL tell the command where they are, and MUDLARK_TEST_CERTIFICATE has
// the file of their certificate. If MUDLARK_TEST_MYSQLD has the path of MySQL 8's mysqld, that runs too, on the
// Unix socket that MUDLARK_TEST_MYSQL8 names.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { freePort } from '../test/support/free-port.js';

const SECONDS_TO_START = 300;
const [command, ...commandArguments] = process.argv.slice(2);
if (!command) {
  console.error('Usage: node scripts/with-databases.js COMMAND [ARGUMENT...]');
  process.exit(2);
}

function findProgram(name) {
  if (isAbsolute(name)) return name;
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => join(debian, version, 'bin')),
    ...process.env.PATH.split(delimiter),
    '/usr/sbin',
  ];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`There is no ${name}. .ci/install-databases installs it on Debian.`);
  return path;
}

const nobody = (option) => Number(execFileSync('id', [option, 'nobody']));
// Neither server runs as root.
const owner = process.getuid() === 0 ? { uid: nobody('-u'), gid: nobody('-g') } : {};
const folder = mkdtempSync(join(tmpdir(), 'mudlark-sql-'));
const [key, certificate] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
const password = randomBytes(12).toString('hex');
/** Each running program, with the signal that ends it and its children at once. */
const running = new Map();
let isStopping = false;

function own(path) {
  if (owner.uid !== undefined) chownSync(path, owner.uid, owner.gid);
  return path;
}

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return own(join(folder, name));
}

/** Resolves when the program prints `ready`, or, without that, when it ends well. */
function run(name, args, { ready, signal = 'SIGKILL' } = {}) {
  if (isStopping) throw new Error('Stopped.');
  const env = { PATH: process.env.PATH, LC_ALL: 'C', HOME: folder, TMPDIR: folder };
  const stdio = ['ignore', 'pipe', 'pipe'];
  const child = spawn(findProgram(name), args, { ...owner, cwd: folder, env, stdio, detached: true });
  running.set(child, signal);
  let output = '';
  return new Promise((resolve, reject) => {
    const fail = (reason) => reject(new Error(`${name} ${reason}:\n${output}`));
    setTimeout(() => fail('does not start'), SECONDS_TO_START * 1000).unref();
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        output = (output + data).slice(-10_000);
        if (ready && output.includes(ready)) resolve();
      });
    }
    child.on('error', (error) => fail(error.message));
    child.on('close', (code) => {
      running.delete(child);
      if (code === 0 && !ready) resolve();
      else fail('has ended');
    });
  });
}

function makeCertificate() {
  const kind = ['-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', '-keyout', key, '-out', certificate];
  return run('openssl', ['req', ...kind, '-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1']);
}

async function startMariaDb() {
  const common = ['--no-defaults', `--datadir=${folder}/mariadb`, '--innodb-log-file-size=8M'];
  await run('mariadb-install-db', [...common, '--skip-test-db', '--skip-name-resolve', '--force']);
  const setUp = file(
    'mariadb.sql',
    `CREATE DATABASE mud CHARACTER SET utf8mb4;
CREATE USER mudlark IDENTIFIED BY '${password}';
GRANT ALL ON *.* TO mudlark WITH GRANT OPTION;
`,
  );
  const port = await freePort();
  const place = [`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${folder}/mariadb.sock`];
  const manner = ['--skip-name-resolve', '--innodb-flush-log-at-trx-commit=0', '--local-infile=1'];
  const tls = [`--ssl-key=${key}`, `--ssl-cert=${certificate}`];
  await run('mariadbd', [...common, ...place, ...manner, ...tls, `--init-file=${setUp}`], {
    ready: 'ready for connections',
  });
  return `mysql://mudlark:${password}@127.0.0.1:${port}/mud`;
}

async function startMySql8(mysqld) {
  if (!mysqld) return '';
  const common = ['--no-defaults', `--datadir=${folder}/mysql`, '--innodb-redo-log-capacity=8M'];
  await run(mysqld, [...common, '--initialize-insecure']);
  const setUp = file(
    'mysql.sql',
    `CREATE DATABASE mud;
CREATE USER mudlark IDENTIFIED WITH caching_sha2_password BY '${password}';
GRANT ALL ON *.* TO mudlark WITH GRANT OPTION;
`,
  );
  const place = ['--skip-networking', '--mysqlx=OFF', `--socket=${folder}/mysql.sock`];
  await run(mysqld, [...common, ...place, `--init-file=${setUp}`], { ready: 'ready for connections' });
  return `mysql://mudlark:${password}@localhost/mud?host=${folder}/mysql.sock`;
}

async function startPostgreSql() {
  const data = ['-D', `${folder}/postgresql`];
  const account = ['-U', 'mudlark', '-A', 'scram-sha-256', `--pwfile=${file('password', password)}`];
  await run('initdb', [...data, ...account, '-E', 'UTF8', '--no-locale', '--no-sync']);
  const port = await freePort();
  const tls = ['--ssl=on', `--ssl-key-file=${key}`, `--ssl-cert-file=${certificate}`];
  await run('postgres', [...data, ...tls, '-h', '127.0.0.1', '-p', `${port}`, '-k', folder, '-F'], {
    ready: 'ready to accept connections',
    signal: 'SIGQUIT',
  });
  return `postgresql://mudlark:${password}@127.0.0.1:${port}/postgres`;
}

async function stop(exitCode) {
  if (isStopping) return;
  isStopping = true;
  const ends = [...running].map(([child, signal]) => {
    try {
      process.kill(-child.pid, signal);
      return once(child, 'close');
    } catch {
      return undefined;
    }
  });
  await Promise.all(ends);
  rmSync(folder, { recursive: true, force: true });
  process.exit(exitCode);
}

let job;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => (job ? job.kill(signal) : stop(1)));
try {
  own(folder);
  await makeCertificate();
  const [MUDLARK_TEST_MYSQL, MUDLARK_TEST_PGSQL, MUDLARK_TEST_MYSQL8] = await Promise.all([
    startMariaDb(),
    startPostgreSql(),
    startMySql8(process.env.MUDLARK_TEST_MYSQLD),
  ]);
  const env = {
    ...process.env,
    MUDLARK_TEST_MYSQL,
    MUDLARK_TEST_PGSQL,
    MUDLARK_TEST_MYSQL8,
    MUDLARK_TEST_CERTIFICATE: certificate,
  };
  job = spawn(command, commandArguments, { env, stdio: 'inherit' });
  const [code] = await once(job, 'exit');
  await stop(code ?? 1);
} catch (error) {
  if (!isStopping) console.error(error.message);
  await stop(1);
}
