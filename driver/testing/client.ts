/** The far end of a scripted connection: a client that takes any text and answers no telnet negotiation. */
import { TelnetParser } from '../net/telnet-parser.ts';
import type { Codec } from '../net/text-format.ts';
import { asBuffer, DEAF } from '../net/transport.ts';
import type { Transport, WireData } from '../net/transport.ts';
import { Connection } from '../net/connection.ts';
import { UTF8 } from '../values/encoding.ts';

export class ScriptedClient implements Transport {
  receiver = DEAF;
  readonly backlog = 0;
  isClosed = false;
  private readonly parser = new TelnetParser(0);
  private unheard = '';

  /** `record` gets all that is typed and received. */
  constructor(private readonly record: (text: string, isTyped: boolean) => void) {}

  /** Undefined if the game has not taken the client. */
  get connection(): Connection | undefined {
    return this.receiver instanceof Connection ? this.receiver : undefined;
  }

  /** It always uses the encoding that the game takes it to have. */
  private get codec(): Codec {
    return this.connection?.format.codec ?? UTF8;
  }

  type(line: string): void {
    this.record(line, true);
    const bytes = this.codec.encodeLeniently(`${line}\r\n`).toString('latin1');
    this.receiver.onData(asBuffer(bytes.replaceAll('\xff', '\xff\xff')));
  }

  hear(): string {
    const text = this.unheard;
    this.unheard = '';
    return text;
  }

  write(data: WireData, onWritten?: () => void): void {
    const bytes: number[] = [];
    for (const byte of asBuffer(data)) {
      const taken = this.parser.take(byte);
      if (typeof taken === 'number') bytes.push(taken);
    }
    const text = this.codec.streamDecoder()(Buffer.from(bytes)).replaceAll('\r', '');
    this.unheard += text;
    this.record(text, false);
    onWritten?.();
  }

  pause(): void {}

  resume(): void {}

  close(): void {
    this.isClosed = true;
  }
}
