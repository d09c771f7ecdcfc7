/** The proxies that may speak for a client, and the header of HAProxy's PROXY protocol in which they name it. */
import { BlockList, isIP, isIPv6, SocketAddress } from 'node:net';
import type { Socket } from 'node:net';
import { plainAddress } from './transport.ts';
import type { Peer } from './transport.ts';

export type Client = Pick<Peer, 'address' | 'port'>;

/** Without a client the connection is the proxy's own, as for a health check. */
export type ProxyHeader = { readonly size: number; readonly client?: Client } | { readonly fault: string };

const TEXT_SIGNATURE = Buffer.from('PROXY ');
const LONGEST_TEXT = 107;
const TEXT_HEADER = /^PROXY TCP([46]) ([\da-fA-F.:]+) ([\da-fA-F.:]+) (0|[1-9]\d*) (0|[1-9]\d*)$/;

const BINARY_SIGNATURE = Buffer.from('\r\n\r\n\0\r\nQUIT\n');
const FIXED_SIZE = 16;
const [LOCAL, PROXY] = [0x20, 0x21];
const [TCP4, TCP6] = [0x11, 0x21];
const [LAST_FAMILY, LAST_TRANSPORT] = [3, 2];

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}

/** Spelt as the system spells it, since limits and bans compare the text. */
function clientAt(address: string, port: number): Client {
  return { address: plainAddress(new SocketAddress({ address, family: familyOf(address) }).address), port };
}

function parseText(data: Buffer): ProxyHeader | undefined {
  const end = data.subarray(0, LONGEST_TEXT).indexOf('\r\n');
  if (end < 0) return data.length < LONGEST_TEXT ? undefined : { fault: 'its PROXY header is too long' };
  const line = data.toString('latin1', 0, end);
  if (/^PROXY UNKNOWN( |$)/.test(line)) return { size: end + 2 };
  const [, family, source = '', target = '', ...ports] = TEXT_HEADER.exec(line) ?? [];
  if (
    [source, target].some((address) => isIP(address) !== Number(family)) ||
    ports.some((port) => +port > 65_535)
  )
    return { fault: 'its PROXY header is malformed' };
  return { size: end + 2, client: clientAt(source, Number(ports[0])) };
}

function parseBinary(data: Buffer): ProxyHeader | undefined {
  if (data.length < FIXED_SIZE) return undefined;
  const [command, protocol] = data.subarray(BINARY_SIGNATURE.length);
  const size = FIXED_SIZE + data.readUInt16BE(FIXED_SIZE - 2);
  if (command !== LOCAL && command !== PROXY)
    return { fault: 'its PROXY header has an unknown version or command' };
  if (command === PROXY && (protocol >> 4 > LAST_FAMILY || (protocol & 15) > LAST_TRANSPORT))
    return { fault: 'its PROXY header has an unknown address family' };
  if (data.length < size) return undefined;
  if (command === LOCAL || (protocol !== TCP4 && protocol !== TCP6)) return { size };
  // Two addresses and two ports. Whatever follows them is optional, and skipped.
  const width = protocol === TCP4 ? 4 : 16;
  if (size < FIXED_SIZE + 2 * width + 4) return { fault: 'its PROXY header is too short for its addresses' };
  const source = data.subarray(FIXED_SIZE, FIXED_SIZE + width);
  const address = protocol === TCP4 ? source.join('.') : source.toString('hex').replace(/.{4}(?=.)/g, '$&:');
  return { size, client: clientAt(address, data.readUInt16BE(FIXED_SIZE + 2 * width)) };
}

/** Reads version 1 or 2 from the first bytes of a connection. Undefined if more are needed. */
export function parseProxyHeader(data: Buffer): ProxyHeader | undefined {
  const mayBe = (signature: Buffer): boolean =>
    data.subarray(0, signature.length).equals(signature.subarray(0, data.length));
  if (mayBe(TEXT_SIGNATURE)) return parseText(data);
  return mayBe(BINARY_SIGNATURE) ? parseBinary(data) : { fault: 'it did not begin with a PROXY header' };
}

/** Takes the header off a socket and pauses that again. Calls nothing if the socket closes first. */
export function readProxyHeader(
  socket: Socket,
  seconds: number,
  onHeader: (header: ProxyHeader) => void,
): void {
  let received: Buffer = Buffer.alloc(0);
  const timer = setTimeout(
    () => settle({ fault: 'it sent no PROXY header in time' }),
    seconds * 1000,
  ).unref();
  const drop = (): void => (clearTimeout(timer), void socket.destroy());
  function settle(header: ProxyHeader): void {
    clearTimeout(timer);
    socket.pause().off('data', take).off('end', drop).off('close', drop);
    if ('size' in header && header.size < received.length) socket.unshift(received.subarray(header.size));
    onHeader(header);
  }
  function take(data: Buffer): void {
    received = Buffer.concat([received, data]);
    const header = parseProxyHeader(received);
    if (header) settle(header);
  }
  socket.on('data', take).on('end', drop).on('close', drop).resume();
}

export class Proxies {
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
