/** Decides which clients get in: by the limits on connections, then by the access file. */
import { appendFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { AccessFile } from './access.ts';
import type { Admission } from './access.ts';
import type { NetConfig } from './config.ts';

export interface GateHost {
  /** What a client is told when all places are taken. */
  fullMessage(): string;
  now(): number;
  /** The time as logs show it. */
  timeStamp(): string;
  report(message: string): void;
}

/** The eight groups of an IPv6 address. */
export function groupsOf(address: string): number[] {
  const hostname = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [head, tail = []] = hostname.split('::').map((part) => (part ? part.split(':') : []));
  const gap = Array.from({ length: 8 - head.length - tail.length }, () => '0');
  return [...head, ...gap, ...tail].map((group) => parseInt(group, 16));
}

/** Counts connections for each address. An IPv6 client usually owns a whole /64, so that counts as one. */
export class AddressLimit {
  private readonly counts = new Map<string, number>();
  private total = 0;

  constructor(private readonly config: NetConfig) {}

  get isFull(): boolean {
    return this.total >= this.config.maxConnections;
  }

  /** Gives the function that frees the place, or undefined if the address has no more. */
  take(address: string, isExempt = false): (() => void) | undefined {
    const key = address.includes(':') ? groupsOf(address).slice(0, 4).join(':') : address;
    const isLoopback = address === '::1' || address.startsWith('127.');
    const isLimited = !isExempt && (!isLoopback || this.config.limitsLoopback);
    if (isLimited && (this.counts.get(key) ?? 0) >= this.config.maxPerAddress) return undefined;
    this.change(key, 1);
    return () => this.change(key, -1);
  }

  private change(key: string, by: number): void {
    const count = (this.counts.get(key) ?? 0) + by;
    this.total += by;
    if (count > 0) this.counts.set(key, count);
    else this.counts.delete(key);
  }
}

export class Gate {
  private readonly limit: AddressLimit;
  private readonly accessFile: AccessFile | undefined;

  constructor(
    private readonly config: NetConfig,
    private readonly mudlib: string,
    private readonly host: GateHost,
  ) {
    const { accessFile } = config;
    this.limit = new AddressLimit(config);
    this.accessFile = accessFile ? new AccessFile(resolve(mudlib, accessFile), host.report) : undefined;
  }

  /** A refusal is the whole text to send. */
  admit(address: string, port: number): Admission {
    if (this.limit.isFull) return { refusal: this.host.fullMessage() };
    const leave = this.limit.take(address);
    if (!leave) return { refusal: 'There are too many connections from your address.\r\n' };
    const admission = this.accessFile?.admit(address, port, new Date(this.host.now()));
    if (!admission) return { release: leave };
    this.log(`${address}: ${'release' in admission ? 'granted' : 'denied'}`);
    if ('refusal' in admission) {
      leave();
      return { refusal: `${admission.refusal}\r\n` };
    }
    return {
      release() {
        leave();
        admission.release();
      },
    };
  }

  /** Counts a client that is in already. Gives the function that frees its place. */
  readmit(address: string, port: number): () => void {
    const leave = this.limit.take(address, true);
    const admission = this.accessFile?.admit(address, port, new Date(this.host.now()));
    return () => {
      leave?.();
      if (admission && 'release' in admission) admission.release();
    };
  }

  private log(entry: string): void {
    const { accessLog } = this.config;
    try {
      if (accessLog) appendFileSync(resolve(this.mudlib, accessLog), `${this.host.timeStamp()} ${entry}\n`);
    } catch (error) {
      this.host.report(`Cannot write the access log: ${(error as Error).message}`);
    }
  }
}
