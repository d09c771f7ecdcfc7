import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { expect, test } from 'vitest';
import { createWebSocketStream, WebSocket } from 'ws';
import { II_IP_NUMBER } from '../../driver/constants/interactive-info.ts';
import { makeCertificate } from '../support/certificate.ts';
import { Client } from '../support/client.ts';
import { consoleAt, launch, makePlace } from './support.ts';

/** The header shares its packet with the client's first bytes, as it may behind a real proxy. */
function proxied(port, address) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  let header = Buffer.from(`PROXY TCP4 ${address} 127.0.0.1 999 ${port}\r\n`);
  const stream = new Duplex({
    read() {},
    write(data, _, done) {
      socket.write(Buffer.concat([header, data]), () => done());
      header = Buffer.alloc(0);
    },
    destroy: (_, done) => (socket.destroy(), done()),
  });
  socket.on('data', (data) => stream.push(data));
  return stream;
}

test.each([[['--supervise']], [[]]])(
  'PROXY headers before telnet, TLS and HTTP, with %j',
  async (supervise) => {
    const place = makePlace();
    const { key, cert } = makeCertificate('localhost');
    writeFileSync(join(place.mudlib, 'key.pem'), key);
    writeFileSync(join(place.mudlib, 'cert.pem'), cert);
    const kinds = ['telnet', 'tls', 'web'].flatMap((kind) => ['--proxy-protocol', kind]);
    const driver = launch([
      ...place.args,
      ...supervise,
      '0',
      '--tls-port',
      '0',
      '--web-port',
      '0',
      '--trusted-proxy',
      '127.0.0.1',
      ...kinds,
    ]);
    await driver.sees('ready for users');
    const port = (words) => Number(new RegExp(`${words}\\S*[: ](\\d+)`).exec(driver.printed)?.[1]);
    const streams = [
      proxied(port('telnet '), '203.0.113.1'),
      connectTls({ socket: proxied(port('-connect '), '203.0.113.2'), rejectUnauthorized: false }),
      createWebSocketStream(
        new WebSocket('ws://127.0.0.1/', { createConnection: () => proxied(port('http:'), '203.0.113.3') }),
      ),
    ];
    const clients = streams.map((stream) => new Client(stream));
    for (const client of clients) await client.exchange('count', 'Welcome.\r\n> 1\r\n> ');
    const admin = await consoleAt(place.socket);
    if (supervise.length > 0) await admin.restart();
    for (const client of clients) await client.exchange('count', '2\r\n> ');
    const addresses = await admin.json(`eval map(users(), #'interactive_info, ${II_IP_NUMBER})`);
    expect(addresses.sort()).toEqual(['203.0.113.1', '203.0.113.2', '203.0.113.3']);
    expect(driver.printed).not.toContain('Driver bug');
  },
);
