/** Readers for the values of options. Each throws a UsageError that says what it expects. */
import { readFileSync, readSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import { PORT_KINDS } from '../net/config.ts';
import type { ListenAddress, PortKind } from '../net/config.ts';
import { UsageError } from './arguments.ts';

export function integer(text: string, least = -Infinity, most = Infinity): number {
  const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return Math.min(value, Number.MAX_SAFE_INTEGER);
  const range =
    most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
  throw new UsageError(`expected a whole number${range}.`);
}

/** 0 switches a limit off. */
export function limit(text: string): number {
  return text.toLowerCase() === 'unlimited' ? Infinity : integer(text, 0) || Infinity;
}

export function fileOrNone(text: string): string | undefined {
  return text === 'none' ? undefined : text;
}

/** `4242`, `127.0.0.1:4242` or `[::1]:4242`. */
export function listenAddress(text: string): ListenAddress {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]:|([^:]+):)?(\d+)$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535)
    throw new UsageError('expected a port up to 65535, as 4242, 127.0.0.1:4242 or [::1]:4242.');
  return { port: Number(port), address: bracketed ?? plain };
}

export function subnet(text: string): string {
  const [, address = '', bits = '0'] = /^([^/%]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const family = isIP(address);
  if (family && Number(bits) <= (family === 4 ? 32 : 128)) return text;
  throw new UsageError('expected an address or a subnet, as 127.0.0.1 or 10.0.0.0/8.');
}

export function portKind(text: string): PortKind {
  const kind = PORT_KINDS.find((known) => known === text);
  if (kind) return kind;
  throw new UsageError('expected telnet, tls, web or binary.');
}

export function origin(text: string): string {
  if (text === '*') return text;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new UsageError('expected an origin such as https://example.org, or *.');
}

function readLine(descriptor: number): string {
  const bytes: number[] = [];
  const byte = Buffer.alloc(1);
  while (bytes.length < 4096 && readSync(descriptor, byte) === 1 && byte[0] !== 10) bytes.push(byte[0]);
  return Buffer.from(bytes).toString().replace(/\r$/, '');
}

/** What has been read from each descriptor. A supervisor hands it to its worlds. */
export const descriptorPasswords = new Map<number, string>();

/** A descriptor is read once, since it cannot be read again when the keys are reloaded. */
export function passwordSource(text: string, mudlib: () => string): () => string | undefined {
  const [, kind, detail] = /^(pass|env|file|fd):(.*)$/s.exec(text === 'stdin' ? 'fd:0' : text) ?? [];
  if (text === 'none') return () => undefined;
  if (kind === 'pass') return () => detail;
  if (kind === 'env') return () => process.env[detail];
  if (kind === 'file') return () => readFileSync(resolve(mudlib(), detail), 'utf8').split(/\r?\n/)[0];
  if (kind !== 'fd')
    throw new UsageError('expected pass:TEXT, env:NAME, file:PATH, fd:NUMBER, stdin or none.');
  const descriptor = integer(detail, 0);
  if (descriptorPasswords.has(descriptor)) return () => descriptorPasswords.get(descriptor);
  if (descriptor === 0 && isatty(0)) process.stderr.write('Password of the TLS key: ');
  try {
    const password = readLine(descriptor);
    descriptorPasswords.set(descriptor, password);
    return () => password;
  } catch (error) {
    throw new UsageError(`${(error as Error).message}.`);
  }
}
