/**
 * The settings for databases and the ERQ. The environment fills in what options and `mudlark.toml` leave open.
 * No message here may show a URL or a password.
 */
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve, sep } from 'node:path';
import type { ErqConfig } from '../services/erq/config.ts';
import type { SqlServer } from '../services/sql/config.ts';
import { PG_SCHEMES } from '../services/sql/pg-target.ts';
import { parseSqlUrl } from '../services/sql/url.ts';
import type { WorldConfig } from '../world/config.ts';
import { decodeDetected } from '../world/files/detect-encoding.ts';
import { BootError } from '../world/running/boot-error.ts';
import { UsageError, wordsOf } from './arguments.ts';
import { integer } from './option-values.ts';

export type Database = 'mysql' | 'pgsql';

/** They are read only when the game starts. */
export type Passwords = Partial<Record<Database, () => string>>;

const DATABASES = {
  mysql: { schemes: ['mysql', 'mariadb'], port: '3306', variable: 'MUDLARK_MYSQL' },
  pgsql: { schemes: PG_SCHEMES, port: '5432', variable: 'MUDLARK_PGSQL' },
};
const URL_PARTS = ['user', 'password', 'host', 'port', 'dbname', 'sslmode'];
const LARGEST_PASSWORD_FILE = 4096;

/** The same words may come from `--args` or `mudlark.toml`. */
function refuseOnCommandLine(text: string): void {
  if (process.argv.some((word) => word.endsWith(text)))
    throw new UsageError(
      'other users can read a password on the command line. Put it in a file or a variable.',
    );
}

/** A user in a container may have none. */
function ownName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

export function sqlServer(database: Database, url: string): SqlServer {
  const { schemes, port } = DATABASES[database];
  const parts = parseSqlUrl(url, schemes);
  if (!parts?.get('host'))
    throw new UsageError(
      `expected a URL such as ${schemes[0]}://USER@HOST:PORT/DATABASE, with %40 for an @ within a part, and so on.`,
    );
  if ([...parts.keys()].some((key) => !URL_PARTS.includes(key)))
    throw new UsageError('expected only host=PATH and sslmode=MODE behind the "?".');
  const sslMode = parts.get('sslmode') ?? 'disable';
  if (sslMode !== 'disable' && sslMode !== 'require' && sslMode !== 'verify-full')
    throw new UsageError('expected disable, require or verify-full for sslmode.');
  if (parts.has('password')) refuseOnCommandLine(url);
  return {
    host: parts.get('host') as string,
    port: integer(parts.get('port') ?? port, 1, 65_535),
    sslMode,
    user: parts.get('user') ?? ownName(),
    password: parts.get('password'),
    database: parts.get('dbname'),
  };
}

function passwordIn(path: string): string {
  try {
    if (statSync(path).size > LARGEST_PASSWORD_FILE)
      throw new Error(`it has over ${LARGEST_PASSWORD_FILE} bytes`);
    const [password, ...more] = decodeDetected(readFileSync(path)).split(/\r\n?|\n/);
    if (!password || more.some((line) => line.trim())) throw new Error('it must hold one line');
    return password;
  } catch (error) {
    throw new BootError(`Cannot read a password from ${path}: ${(error as Error).message}.`);
  }
}

export function sqlPassword(source: string): () => string {
  const [, kind, detail] = /^(pass|env|file):(.+)$/s.exec(source) ?? [];
  if (!kind) throw new UsageError('expected env:NAME or file:PATH.');
  if (kind === 'pass') refuseOnCommandLine(source);
  return () => {
    const password = kind === 'pass' ? detail : kind === 'file' ? passwordIn(detail) : process.env[detail];
    if (password === undefined) throw new BootError(`The variable ${detail} for a password is not set.`);
    return password;
  };
}

/** `builtin`, or a program and its arguments. */
export function erqDemon(text: string, folder = '.'): NonNullable<ErqConfig['demon']> {
  const [program, ...args] = wordsOf(text, 'the value');
  if (!program) throw new UsageError('expected builtin, or a program with its arguments.');
  return text === 'builtin' ? text : [resolve(folder, program), ...args];
}

function fromEnvironment<Result>(name: string, read: (text: string) => Result): Result | undefined {
  const text = process.env[name];
  try {
    return text ? read(text) : undefined;
  } catch (error) {
    throw error instanceof UsageError ? new BootError(`Bad value in ${name}: ${error.message}`) : error;
  }
}

/** Decides which of the systems are there. */
export function readEnvironment({ sql, erq }: WorldConfig): void {
  for (const database of ['mysql', 'pgsql'] as const)
    sql[database].server ??= fromEnvironment(DATABASES[database].variable, (url) => sqlServer(database, url));
  erq.programs ??= fromEnvironment('MUDLARK_ERQ_PROGRAMS', (folder) => resolve(folder));
  erq.demon ??= fromEnvironment('MUDLARK_ERQ', erqDemon) ?? (erq.programs ? 'builtin' : undefined);
}

function checkPrograms(folder: string, mudlib: string): void {
  if (!existsSync(folder) || !statSync(folder).isDirectory())
    throw new BootError(`There is no folder ${folder} for the ERQ's programs.`);
  const [programs, game] = [folder, mudlib].map((path) => join(realpathSync(path), sep));
  if (programs.startsWith(game) || game.startsWith(programs))
    throw new BootError(
      `The ERQ's programs in ${folder} must lie apart from the mudlib, where LPC can write.`,
    );
}

/** For a game that is about to run. Throws a BootError. */
export function prepareOutside(config: WorldConfig, passwords: Passwords): void {
  readEnvironment(config);
  for (const database of ['mysql', 'pgsql'] as const) {
    const { server } = config.sql[database];
    if (!server) continue;
    const variable = `${DATABASES[database].variable}_PASSWORD`;
    const password = passwords[database]?.() ?? server.password ?? process.env[variable];
    config.sql[database].server = { ...server, password };
  }
  if (config.erq.programs !== undefined) checkPrograms(config.erq.programs, config.mudlib);
}
