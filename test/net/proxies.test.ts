import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { parseProxyHeader } from '../../driver/net/proxies.ts';
import { Client } from '../support/client.ts';
import { serveWorld } from '../support/served-world.ts';

const SIGNATURE = '\r\n\r\n\0\r\nQUIT\n';
const binary = (command, protocol, body) =>
  SIGNATURE + String.fromCharCode(command, protocol, body.length >> 8, body.length & 255) + body;
const FOUR = '\xcb\0\x71\x07\x0a\0\0\x01\x30\x39\x10\x92';
const SIX = `\x20\x01\x0d\xb8${'\0'.repeat(11)}\x07${'\0'.repeat(16)}\x30\x39\x10\x92`;
const TEXT = 'PROXY TCP4 203.0.113.7 10.0.0.1 12345 4242\r\n';
const parse = (bytes) => parseProxyHeader(Buffer.from(bytes, 'latin1'));

test.each([
  [TEXT, '203.0.113.7'],
  ['PROXY TCP6 2001:DB8:0:0:0:0:0:7 ::1 12345 4242\r\n', '2001:db8::7'],
  ['PROXY TCP6 ::ffff:cb00:7107 ::1 12345 4242\r\n', '203.0.113.7'],
  ['PROXY UNKNOWN\r\n', undefined],
  ['PROXY UNKNOWN anything at all\r\n', undefined],
  [binary(0x21, 0x11, FOUR), '203.0.113.7'],
  [binary(0x21, 0x21, `${SIX}\x04\x01\x00${'x'.repeat(256)}`), '2001:db8::7'],
  [binary(0x20, 0x11, FOUR), undefined],
  [binary(0x21, 0x00, ''), undefined],
  [binary(0x21, 0x31, '\0'.repeat(216)), undefined],
])('header %# is read whole and no further', (header, address) => {
  expect(parse(`${header}look\r\n`)).toEqual({
    size: header.length,
    client: address && { address, port: 12345 },
  });
  for (let size = 0; size < header.length; size++) expect(parse(header.slice(0, size))).toBeUndefined();
});

test.each([
  ['look\r\n', 'did not begin with'],
  ['\x16\x03\x01', 'did not begin with'],
  [`PROXY ${'x'.repeat(101)}`, 'too long'],
  [TEXT.replace('TCP4', 'TCP6'), 'malformed'],
  [TEXT.replace('203', '0203'), 'malformed'],
  [TEXT.replace('12345', '65536'), 'malformed'],
  [TEXT.replace(' 4242', '  4242'), 'malformed'],
  [binary(0x11, 0x11, FOUR), 'unknown version or command'],
  [binary(0x22, 0x11, FOUR), 'unknown version or command'],
  [binary(0x21, 0x41, FOUR), 'unknown address family'],
  [binary(0x21, 0x21, FOUR), 'too short'],
])('fault %# is named', (header, fault) => {
  expect(parse(header)).toEqual({ fault: expect.stringContaining(fault) });
});

test('a damaged header never throws, or claims more bytes than there are', () => {
  const headers = fc.constantFrom(
    TEXT,
    'PROXY TCP6 2001:db8::7 ::1 1 2\r\n',
    binary(0x21, 0x11, FOUR),
    binary(0x21, 0x21, SIX),
  );
  fc.assert(
    fc.property(headers, fc.nat(), fc.nat(255), (header, place, byte) => {
      const data = Buffer.from(header, 'latin1');
      data[place % data.length] = byte;
      expect(parseProxyHeader(data)?.size ?? 0).toBeLessThanOrEqual(data.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const user = 'void do_ip() { SHOW("%s", interactive_info(this_object(), II_IP_NUMBER)); }';
const serve = (net) =>
  serveWorld({ user, net: { trustedProxies: ['127.0.0.1'], proxiedPorts: ['telnet'], ...net } });

test('the address from a trusted proxy is the one that the mudlib and the limits see', async () => {
  const { ports } = await serve({ maxPerAddress: 1 });
  const connect = async (bytes) => (await Client.connect(ports[0])).send(bytes);
  await (await connect(`${TEXT}ip\r\n`)).expect('> 203.0.113.7\r\n> ');
  expect(await (await connect(binary(0x21, 0x11, FOUR))).closed()).toContain('too many connections');
  await (await connect(`${binary(0x20, 0, '')}ip\r\n`)).expect('> 127.0.0.1\r\n> ');
  const slow = await connect('');
  for (const byte of binary(0x21, 0x21, SIX))
    await new Promise((sent) => slow.socket.write(byte, 'latin1', sent));
  await slow.send(`${TEXT}ip\r\n`).expect(`> <${TEXT.trim()}>\r\n> 2001:db8::7\r\n> `);
});

test.each([{ trustedProxies: ['10.0.0.0/8'] }, { proxiedPorts: ['tls'] }])(
  'with %j a header is only text',
  async (net) => {
    const client = await (await serve(net)).logIn();
    await client.exchange(`${TEXT}ip`, `<${TEXT.trim()}>\r\n> 127.0.0.1\r\n> `);
  },
);

test.each([
  ['ip\r\n', 'did not begin with a PROXY header'],
  ['PROXY TCP4', 'no PROXY header in time'],
])('a trusted proxy that sends %j is dropped, and the log says why', async (bytes, reason) => {
  const { ports, world } = await serve({ handshakeSeconds: bytes.endsWith('\n') ? 30 : 0.05 });
  const notice = vi.spyOn(world.log, 'notice').mockImplementation(() => {});
  expect(await (await Client.connect(ports[0])).send(bytes).closed()).toBe('');
  expect(notice.mock.calls).toEqual([[expect.stringContaining(reason)]]);
});

test('the protocol without a trusted proxy is refused at the start', async () => {
  await expect(serve({ trustedProxies: [] })).rejects.toThrow('needs the address of the proxy');
});
