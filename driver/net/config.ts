export const PORT_KINDS = ['telnet', 'tls', 'web', 'binary'] as const;
export type PortKind = (typeof PORT_KINDS)[number];

export interface ListenAddress {
  readonly port: number;
  /** Undefined for the driver's own address, or else for all addresses. */
  readonly address?: string;
}

/** Paths are relative to the mudlib. */
export interface TlsConfig {
  key: string | undefined;
  certificate: string;
  /** Holds files with a key and its certificate each. */
  keyDirectory: string | undefined;
  trustFile: string | undefined;
  trustDirectory: string | undefined;
  crlFile: string | undefined;
  crlDirectory: string | undefined;
  /** Asked whenever the keys are read. */
  password: () => string | undefined;
}

/** Sizes are in bytes. A limit that is switched off is `Infinity`. */
export interface NetConfig {
  tlsPorts: ListenAddress[];
  webPorts: ListenAddress[];
  /** Without an address, these are on loopback whatever the driver's own address is. */
  binaryPorts: ListenAddress[];
  /** Listening sockets that the parent process opened. */
  inheritedSockets: number[];
  /** The folder of the browser client's files. */
  webRoot: string | undefined;
  /** Pages that may open a WebSocket, beside the driver's own. `*` admits all. */
  webOrigins: string[];
  /** Addresses and subnets whose `X-Forwarded-For` and PROXY headers are believed. */
  trustedProxies: string[];
  /** The ports on which a trusted proxy must begin with a PROXY header. */
  proxiedPorts: PortKind[];
  tls: TlsConfig;
  accessFile: string | undefined;
  accessLog: string | undefined;

  maxConnections: number;
  maxPerAddress: number;
  /** Whether `maxPerAddress` also holds for loopback. */
  limitsLoopback: boolean;
  maxLine: number;
  maxSubnegotiation: number;
  maxQueuedInput: number;
  maxWriteBuffer: number;
  handshakeSeconds: number;
}

export function defaultNetConfig(): NetConfig {
  return {
    tlsPorts: [],
    webPorts: [],
    binaryPorts: [],
    inheritedSockets: [],
    webRoot: undefined,
    webOrigins: [],
    trustedProxies: [],
    proxiedPorts: [],
    tls: {
      key: 'key.pem',
      certificate: 'cert.pem',
      keyDirectory: undefined,
      trustFile: undefined,
      trustDirectory: undefined,
      crlFile: undefined,
      crlDirectory: undefined,
      password: () => undefined,
    },
    accessFile: 'ACCESS.ALLOW',
    accessLog: undefined,
    maxConnections: 20_000,
    maxPerAddress: 100,
    limitsLoopback: false,
    maxLine: 65_536,
    maxSubnegotiation: 16_384,
    maxQueuedInput: 65_536,
    maxWriteBuffer: 100_000,
    handshakeSeconds: 10,
  };
}
