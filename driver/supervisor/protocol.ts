/** What a supervisor and its world say to each other, as JSON. Bytes are strings with one to a character. */
import type { SecureContextOptions } from 'node:tls';
import type { Reply, Request } from '../admin/console/protocol.ts';
import type { BoundAddress, Place } from '../net/exchange.ts';
import type { Security, TlsFacts, TlsSetup } from '../net/tls-transport.ts';
import type { Remains } from '../net/transport.ts';

export const PROTOCOL = 1;
/** In a world's environment, it holds the supervisor's protocol. `bin/mudlark` knows it too. */
export const PROTOCOL_VARIABLE = 'MUDLARK_SUPERVISOR';

/** The world writes a byte when it has frozen, and then waits for one. */
export const VERDICT_DESCRIPTOR = 4;
export const [GO_ON, RETIRE] = ['g', 'r'];
/** Brings a line when the world has ended. If it ends without one, the supervisor has died. */
export const LIFELINE_DESCRIPTOR = 5;
/** A file without a name, for the snapshot. */
export const SNAPSHOT_DESCRIPTOR = 6;

export type Role = 'boot' | 'reboot' | 'successor';

/** About a line, and in order with all other messages. */
export type LineOrder =
  | [kind: 'write', id: number, bytes: string]
  /** `flush` is answered with `written`. `closed` says that the world has closed its own descriptor. */
  | [kind: 'flush' | 'pause' | 'resume' | 'unwrap' | 'close' | 'closed', id: number]
  | [kind: 'farewell', id: number, bytes: string, note: unknown]
  | [kind: 'secure', id: number, Remains, Omit<TlsSetup, 'credentials' | 'onHandshake'>];

export type LineEvent =
  | [kind: 'data', id: number, bytes: string]
  | [kind: 'end' | 'written', id: number]
  | [kind: 'backlog', id: number, bytes: number]
  | [kind: 'secured', id: number, result: number, TlsFacts | undefined];

/** What one world leaves for the next is opaque to the supervisor: `note`, `setting` and `leftovers`. */
export type ToWorld =
  | { type: 'start'; role: Role; passwords: [descriptor: number, string][]; lastDeath?: string | undefined }
  | { type: 'opened'; bound?: BoundAddress[]; error?: string }
  /** These three come with a socket, unless there is none or it is relayed. */
  | { type: 'client'; id: number; position: number }
  | { type: 'connected'; ticket: number; id?: number }
  | {
      type: 'line';
      id: number;
      remains: Remains;
      tls?: Pick<Security, 'state' | 'facts'> | undefined;
      note?: unknown;
    }
  | { type: 'datagram'; bytes: string; host: string; port: number }
  | { type: 'events'; events: LineEvent[] }
  | { type: 'request'; ticket: number; request: Request }
  | { type: 'prepare' | 'freeze' | 'resume' | 'release' }
  | { type: 'warm'; setting: unknown }
  | { type: 'serve'; leftovers?: unknown }
  | { type: 'abandoned'; reason: string };

export type ToSupervisor =
  | { type: 'listen'; places: readonly Place[] }
  | { type: 'console'; path: string }
  | { type: 'udp'; port: number; address: string | undefined }
  | { type: 'datagram'; bytes: string; host: string; port: number }
  | { type: 'connect'; ticket: number; host: string; port: number }
  | { type: 'credentials'; credentials: SecureContextOptions }
  | { type: 'orders'; orders: LineOrder[] }
  | { type: 'reply'; ticket: number; reply: Reply }
  /** `frozen` stands for the byte on the verdict's descriptor. */
  | { type: 'started' | 'serving' | 'restart' | 'warmed' | 'frozen' | 'resumed' | 'ending' }
  | { type: 'prepared'; setting: unknown }
  | { type: 'released'; lines: [id: number, Remains][]; leftovers: unknown }
  | { type: 'failed'; reason: string };

export type Named<Message, Type> = Message extends { type: infer Types }
  ? Type extends Types
    ? Message & { type: Type }
    : never
  : never;

export const NO_REMAINS: Remains = { unread: '', unsent: '' };
