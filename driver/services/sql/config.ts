/** Where the database servers are, and what LPC may take of them and of SQLite. */

export type SslMode = 'disable' | 'require' | 'verify-full';

export interface SqlServer {
  /** A name or an address; or the path of MySQL's socket, or of the folder with PostgreSQL's. */
  readonly host: string;
  readonly port: number;
  readonly sslMode: SslMode;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly database: string | undefined;
}

export interface DatabaseConfig {
  /** Without one, the efuns do not exist. */
  server: SqlServer | undefined;
  /** For one attempt to connect, and for one statement. */
  seconds: number;
}

export interface SqliteConfig {
  /** For one statement; Infinity for no limit. */
  seconds: number;
  /** For one open database with its statement, and again for a result. */
  mostBytes: number;
  mostOpen: number;
}

export interface SqlConfig {
  readonly sqlite: SqliteConfig;
  readonly mysql: DatabaseConfig;
  readonly pgsql: DatabaseConfig;
  /** In bytes. */
  largestResult: number;
  /** To each of the servers. */
  mostConnections: number;
  /** The script of the thread that talks to MySQL. */
  mysqlWorker: string;
}

export function defaultSqlConfig(): SqlConfig {
  return {
    sqlite: { seconds: 5, mostBytes: 128 * 2 ** 20, mostOpen: 1000 },
    mysql: { server: undefined, seconds: 5 },
    pgsql: { server: undefined, seconds: 60 },
    largestResult: 8 * 2 ** 20,
    mostConnections: 64,
    mysqlWorker: '',
  };
}

/** What a value costs beyond its text, so that a result of empty values has a size too. */
export const BYTES_PER_VALUE = 16;

export function isLocal(host: string): boolean {
  return host.startsWith('/') || ['localhost', '127.0.0.1', '::1'].includes(host);
}

/** The configured password goes only with the configured user. */
export function withAccount(server: SqlServer, account: Partial<SqlServer>): SqlServer {
  const user = account.user || server.user;
  return {
    ...server,
    user,
    password: account.password ?? (user === server.user ? server.password : undefined),
    database: account.database || server.database,
  };
}
