/**
 * The HTTP port: the files of the browser client, and a WebSocket on any path whose messages are the
 * telnet stream.
 */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type * as Http from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { NetConfig } from '../config.ts';
import { AddressLimit } from '../gate.ts';
import type { Proxies } from '../proxies.ts';
import type { SocketsHost } from '../sockets.ts';
import { peerOf, plainAddress } from '../transport.ts';
import type { Peer } from '../transport.ts';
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
  /** These two are made for the first request that needs them. */
  gzipped?: Buffer;
  tag?: string;
}

/** Requests are answered from this table alone, so no path of a client ever reaches the file system. */
function readPages(folder: string | undefined): Map<string, Page> {
  const pages = new Map<string, Page>();
  for (const name of folder === undefined ? [] : readdirSync(folder)) {
    const type = CONTENT_TYPES.get(extname(name));
    if (!type) continue;
    const plain = readFileSync(join(folder ?? '', name));
    pages.set(name === 'index.html' ? '/' : `/${name}`, { type, plain });
  }
  return pages;
}

function serve(pages: ReadonlyMap<string, Page>, request: IncomingMessage, response: ServerResponse): void {
  const page = pages.get((request.url ?? '').split('?')[0]);
  if (!page) return void response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found.\n');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
  page.tag ??= `W/"${createHash('sha1').update(page.plain).digest('base64url')}"`;
  const headers = { ...COMMON_HEADERS, 'content-type': page.type, etag: page.tag };
  if (request.headers['if-none-match'] === page.tag) return void response.writeHead(304, headers).end();
  if (!/\bgzip\b/.test(String(request.headers['accept-encoding'])))
    return void response.writeHead(200, headers).end(page.plain);
  response
    .writeHead(200, { ...headers, 'content-encoding': 'gzip' })
    .end((page.gzipped ??= gzipSync(page.plain)));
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
  /** `peer` has the address from a PROXY header, if there was one. */
  accept(socket: Socket, peer: Peer): void;
  readonly close: () => void;
}

export function createWebServer(host: SocketsHost, proxies: Proxies): WebServer {
  const { createServer } = createRequire(import.meta.url)('node:http') as typeof Http;
  const { config, gate } = host;
  const pages = readPages(config.webRoot);
  const peers = new WeakMap<Socket, Peer>();
  const limit = new AddressLimit(config);
  let hasNamedProxy = false;
  const timeout = config.handshakeSeconds * 1000;
  const server = createServer(
    { headersTimeout: timeout, requestTimeout: timeout, connectionsCheckingInterval: 1000, keepAlive: true },
    (request, response) => serve(pages, request, response),
  ).setTimeout(timeout);
  // It gets its sockets from elsewhere, and begins to time requests out only on this event.
  server.emit('listening');

  function accept(socket: Socket, peer: Peer): void {
    const { address } = peer;
    const release = !limit.isFull && limit.take(address, proxies.has(address));
    if (!release) return void socket.destroy();
    peers.set(socket, peer);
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
    const peer = peers.get(socket) ?? direct;
    const address = proxies.clientOf(peer.address, request.headers['x-forwarded-for']?.toString());
    const admission = gate.admit(address, direct.localPort);
    if ('refusal' in admission) {
      transport.write(admission.refusal);
      return transport.close();
    }
    wire.whenClosed(admission.release);
    host.onClient(transport, { ...peer, address });
  });
  return { accept, close: () => server.close() };
}
