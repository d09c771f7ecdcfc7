import type { ListenAddress } from '../net/config.ts';

export interface SftpConfig {
  /** Undefined while SFTP is off. */
  place?: ListenAddress;
  /** The file of the host key, which is made if it is missing. */
  hostKey?: string;
  /** In bytes, for a file that is written. */
  largestFile: number;
  /** Connections that have logged in. */
  mostSessions: number;
}

export function defaultSftpConfig(): SftpConfig {
  return { largestFile: 8 * 2 ** 20, mostSessions: 50 };
}
