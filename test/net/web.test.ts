import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { ClientOptions } from 'ws';
import type { NetConfig } from '../../driver/net/config.ts';
import { Client, eventually } from '../support/client.ts';
import { serveWorld } from '../support/served-world.ts';

async function serveWeb(net: Partial<NetConfig> = {}) {
  const mud = await serveWorld({
    user: 'void do_where() { printf("%s %d", interactive_info(this_object(), II_IP_NUMBER), interactive_info(this_object(), II_WEBSOCKET)); }',
    net: { webPorts: [{ port: 0 }], webRoot: 'dist/web', ...net },
  });
  const host = `127.0.0.1:${mud.ports[1]}`;
  async function open(options: ClientOptions = {}) {
    const socket = Object.assign(new WebSocket(`ws://${host}/any/path`, ['binary'], options), { text: '' });
    socket.on('message', (data) => (socket.text += data));
    await once(socket, 'open');
    onTestFinished(() => socket.terminate());
    return socket;
  }
  return { mud, host, open };
}

test('the port serves the client, and nothing else', async () => {
  const { mud, host } = await serveWeb();
  const page = await fetch(`http://${host}/?from=link`);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(await page.text()).toContain('client.js');
  expect((await fetch(`http://${host}/`, { method: 'POST' })).status).toBe(405);
  for (const path of ['/../main.js', '/%2e%2e/main.js', '//etc/passwd', '/__proto__']) {
    const client = await Client.connect(mud.ports[1]);
    await client.exchange(`GET ${path} HTTP/1.1\r\nHost: x\r\n`, 'HTTP/1.1 404');
  }
});

test('a WebSocket carries the telnet stream in UTF-8, in messages of either kind and any split', async () => {
  const { mud, open } = await serveWeb();
  const socket = await open();
  for (const part of ['wh', Buffer.from('ere\r'), '\n€\n']) socket.send(part);
  await eventually(() => expect(socket.text).toBe('> 127.0.0.1 1> <€>\r\n> '));
  socket.close();
  await eventually(() => expect(mud.events()).toEqual(['disconnect "" 1']));
});

test('only our own pages and the configured ones may connect', async () => {
  const { host, open } = await serveWeb({ webOrigins: ['https://friend.test'] });
  for (const origin of [`http://${host}`, 'https://friend.test']) await open({ origin });
  for (const origin of ['https://other.test', 'null', 'http://127.0.0.1:1'])
    await expect(open({ origin })).rejects.toThrow('403');
  await expect(open({ origin: 'http://renamed.test', headers: { host: 'renamed.test' } })).rejects.toThrow(
    '403',
  );
});

test.each([
  [[], '203.0.113.9', '127.0.0.1'],
  [['127.0.0.1'], '198.51.100.1, 203.0.113.9', '203.0.113.9'],
  [['127.0.0.1', '10.0.0.0/8'], '198.51.100.1, 2001:db8::1, 10.1.2.3', '2001:db8::1'],
  [['127.0.0.1'], 'nonsense', '127.0.0.1'],
])('with the proxies %j, "X-Forwarded-For: %s" means %s', async (trustedProxies, forwarded, address) => {
  const { open } = await serveWeb({ trustedProxies });
  const socket = await open({ headers: { 'x-forwarded-for': forwarded } });
  socket.send('where\n');
  await eventually(() => expect(socket.text).toBe(`> ${address} 1> `));
});

test('a proxy that is not trusted is named in the log, once', async () => {
  const { mud, open } = await serveWeb();
  const proxied = {
    origin: 'https://mud.test',
    headers: { host: 'mud.test', 'x-forwarded-for': '203.0.113.9' },
  };
  const notice = vi.spyOn(mud.world.log, 'notice').mockReturnValue();
  for (let round = 0; round < 2; round++) await expect(open(proxied)).rejects.toThrow('403');
  expect(notice.mock.calls).toEqual([[expect.stringMatching(/proxy at 127.0.0.1.*trusted_proxies/)]]);
  await (await serveWeb({ trustedProxies: ['127.0.0.1'] })).open(proxied);
});

test('an idle WebSocket is pinged until it closes', async () => {
  const { open } = await serveWeb();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const socket = await open();
  for (let round = 0; round < 2; round++) {
    vi.advanceTimersByTime(20_000);
    await once(socket, 'ping');
  }
  socket.close();
  await eventually(() => expect(vi.getTimerCount()).toBe(0));
});

test('a forwarded address counts against the limit for each address', async () => {
  const { open } = await serveWeb({ trustedProxies: ['127.0.0.1'], maxPerAddress: 1 });
  const headers = { 'x-forwarded-for': '203.0.113.9' };
  await open({ headers });
  const second = await open({ headers });
  await eventually(() => expect(second.text).toContain('too many connections'));
});

test('a slow handshake and an oversized message end only their own connection', async () => {
  const { mud, open } = await serveWeb({ handshakeSeconds: 1 });
  const [bystander, big] = [await open(), await open()];
  big.send(Buffer.alloc(1 << 20));
  expect((await once(big, 'close'))[0]).toBe(1009);
  await (await Client.connect(mud.ports[1])).send('GET / HT').closed();
  bystander.send('ping\n');
  await eventually(() => expect(bystander.text).toContain('pong'));
});
