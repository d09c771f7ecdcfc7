/**
 * The HTTP port: the files of the browser client, and a WebSocket on any path whose messages are the
 * telnet stream.
 */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type * as Http from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { BlockList, isIP, isIPv6 } from 'node:net';
import type { Socket } from 'node:net';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { NetConfig } from '../config.ts';
import { AddressLimit } from '../gate.ts';
import type { SocketsHost } from '../sockets.ts';
import { peerOf, plainAddress } from '../transport.ts';
import { WebSocketTransport } from './websocket-transport.ts';

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);
const COMMON_HEADERS = {
  // xterm.js styles its cells inline.
  'content-security-policy': "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'self'",
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
  vary: 'accept-encoding',
};
const WRONG_ORIGIN =
  'HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\nThis page may not connect. See --web-origin and --trusted-proxy.\n';

interface Page {
  readonly type: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
  readonly tag: string;
}

/** Requests are answered from this table alone, so no path of a client ever reaches the file system. */
function readPages(folder: string | undefined): Map<string, Page> {
  const pages = new Map<string, Page>();
  for (const name of folder === undefined ? [] : readdirSync(folder)) {
    const type = CONTENT_TYPES.get(extname(name));
    if (!type) continue;
    const plain = readFileSync(join(folder ?? '', name));
    const tag = `W/"${createHash('sha1').update(plain).digest('base64url')}"`;
    pages.set(name === 'index.html' ? '/' : `/${name}`, { type, plain, gzipped: gzipSync(plain), tag });
  }
  return pages;
}

function serve(pages: ReadonlyMap<string, Page>, request: IncomingMessage, response: ServerResponse): void {
  const page = pages.get((request.url ?? '').split('?')[0]);
  if (!page) return void response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found.\n');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
  const headers = { ...COMMON_HEADERS, 'content-type': page.type, etag: page.tag };
  if (request.headers['if-none-match'] === page.tag) return void response.writeHead(304, headers).end();
  if (!/\bgzip\b/.test(String(request.headers['accept-encoding'])))
    return void response.writeHead(200, headers).end(page.plain);
  response.writeHead(200, { ...headers, 'content-encoding': 'gzip' }).end(page.gzipped);
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}

class Proxies {
  private readonly list = new BlockList();

  constructor(subnets: readonly string[]) {
    for (const subnet of subnets) {
      const [address, bits = isIPv6(address) ? 128 : 32] = subnet.split('/');
      this.list.addSubnet(address, Number(bits), familyOf(address));
    }
  }

  has(address: string): boolean {
    return this.list.check(address, familyOf(address));
  }

  /** Each proxy appends the address that it saw. Whatever stands left of the first stranger is hearsay. */
  clientOf(direct: string, forwardedFor = ''): string {
    const hops = forwardedFor.split(',').map((hop) => plainAddress(hop.trim()));
    let client = direct;
    while (this.has(client) && isIP(hops.at(-1) ?? '')) client = hops.pop() as string;
    return client;
  }
}

/** Browsers always name the page that opens a WebSocket. Other programs need not. */
function isOriginAllowed(
  { headers, socket }: IncomingMessage,
  config: NetConfig,
  isProxied: boolean,
): boolean {
  const { origin, host } = headers;
  if (origin === undefined || config.webOrigins.some((allowed) => allowed === '*' || allowed === origin))
    return true;
  if (!URL.canParse(origin) || new URL(origin).host !== host?.toLowerCase()) return false;
  // Any site can point a name of its own at loopback, and would then pass for the same origin.
  const isLoopback = /^(127\.|::1$)/.test(plainAddress(socket.localAddress ?? ''));
  return isProxied || !isLoopback || /^((.+\.)?localhost|127[\d.]+|\[::1\])$/.test(new URL(origin).hostname);
}

export interface WebServer {
  accept(socket: Socket): void;
  readonly close: () => void;
}

export function createWebServer(host: SocketsHost): WebServer {
  const { createServer } = createRequire(import.meta.url)('node:http') as typeof Http;
  const { config, gate } = host;
  const pages = readPages(config.webRoot);
  const proxies = new Proxies(config.trustedProxies);
  const limit = new AddressLimit(config);
  let hasNamedProxy = false;
  const timeout = config.handshakeSeconds * 1000;
  const server = createServer(
    { headersTimeout: timeout, requestTimeout: timeout, connectionsCheckingInterval: 1000, keepAlive: true },
    (request, response) => serve(pages, request, response),
  ).setTimeout(timeout);
  // It gets its sockets from elsewhere, and begins to time requests out only on this event.
  server.emit('listening');

  function accept(socket: Socket): void {
    const { address } = peerOf(socket, 'websocket');
    const release = address && !limit.isFull && limit.take(address, proxies.has(address));
    if (!release) return void socket.destroy();
    server.emit('connection', socket.on('close', release));
    socket.resume();
  }

  server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    socket.on('error', () => socket.destroy());
    const direct = peerOf(socket, 'websocket');
    if (direct.address === '') return void socket.destroy();
    if (!isOriginAllowed(request, config, proxies.has(direct.address))) {
      // A browser does not show why it was refused.
      if (!hasNamedProxy && request.headers['x-forwarded-for'] && !proxies.has(direct.address)) {
        hasNamedProxy = true;
        host.report(
          `A browser was refused behind what seems to be a proxy at ${direct.address}. If it is yours, name it in trusted_proxies or with --trusted-proxy.`,
        );
      }
      return void socket.end(WRONG_ORIGIN, () => socket.destroy());
    }
    const wire = host.exchange.wireOf(socket.setTimeout(0));
    const transport = WebSocketTransport.accepted(wire, request, head, config);
    if (!transport) return;
    const address = proxies.clientOf(direct.address, request.headers['x-forwarded-for']?.toString());
    const admission = gate.admit(address, direct.localPort);
    if ('refusal' in admission) {
      transport.write(admission.refusal);
      return transport.close();
    }
    wire.whenClosed(admission.release);
    host.onClient(transport, { ...direct, address });
  });
  return { accept, close: () => server.close() };
}
