/** Where sockets come from: from the system, or from a supervisor that holds them too. */
import type { Socket } from 'node:net';
import type { ListenAddress } from './config.ts';
import type { TlsSetup } from './tls-transport.ts';
import type { Peer, Wire } from './transport.ts';

/** A port, or the descriptor of a listening socket. */
export type Place = ListenAddress | number;

export interface BoundAddress {
  readonly address: string;
  readonly port: number;
}

/** What the next world must know of a client whose world has crashed. */
export interface Survivor {
  readonly peer: Peer;
  /** The telnet option under which its output is compressed, or 0. */
  readonly compressionOption: number;
}

/** A connection that outlasts this process. */
export interface Line extends Wire {
  readonly id: number;
  /** False once the supervisor has run TLS on it. */
  readonly canSecure: boolean;
  /** Takes all further input for the handshake. The result has the supervisor begin it. */
  expectTls(received: Buffer, setup: TlsSetup): () => void;
  /** The bytes for the client if this process dies. A line without them is closed then. */
  setFarewell(bytes: string, survivor: Survivor): void;
}

export interface Exchange {
  /** How many of `connect()` have no answer yet. */
  readonly connecting: number;
  /** Whether a client is between its arrival and its login prompt. */
  readonly isBusy: boolean;
  /** Is called once. `onClient` gets the position of the place. Rejects with a ListenError. */
  listen(
    places: readonly Place[],
    onClient: (position: number, socket: Socket) => void,
  ): Promise<BoundAddress[]>;
  /** Later gives the socket, or undefined. */
  connect(host: string, port: number, onResult: (socket: Socket | undefined) => void): void;
  wireOf(socket: Socket): Wire;
  /** The line that had this id in the world before. It is silent until that world has let go. */
  claim(id: number): Line | undefined;
  /** Closes the ports, gives closed connections a moment to send their last output, and drops all. */
  close(): Promise<void>;
}
