/** A snapshot cannot be written or resumed. The message is for the admin. */
export class SnapshotError extends Error {}

/** For what the checksum has let through: a file that no Mudlark wrote. */
export function malformed(what: string): never {
  throw new SnapshotError(`it is malformed (${what})`);
}
