/**
 * The wire between the adapter and a world: lines of JSON. Requests and events are those of the Debug Adapter Protocol,
 * but lines count from 1, and a source's path is its name within the mudlib.
 */

/** An adapter works only with a driver that has the same. */
export const PROTOCOL = 1;
/** A world is one thread. */
export const THREAD = 1;

/** What the console's `debug` answers, and what the tests of a `launch` send as the event `ready`. */
export interface Invitation {
  readonly protocol: number;
  readonly mudlib: string;
  readonly socket?: string;
}

export interface Question {
  readonly id: number;
  readonly command: string;
  readonly args: unknown;
}

export type Answer = { readonly id: number } & ({ readonly body?: object } | { readonly error: string });

export interface Notice {
  readonly event: string;
  readonly body: object;
}

/** Where a world waits for its debugger. */
export function doorOf(consoleSocket: string): string {
  return `${consoleSocket}.debug`;
}
