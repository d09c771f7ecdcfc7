/** A world's process, as the supervisor sees it. */
import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { SecureContextOptions } from 'node:tls';
import { Mailbox } from './mailbox.ts';
import { LIFELINE_DESCRIPTOR, PROTOCOL, PROTOCOL_VARIABLE, VERDICT_DESCRIPTOR } from './protocol.ts';
import type { Named, ToSupervisor, ToWorld } from './protocol.ts';

export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export function describeExit({ code, signal }: Exit): string {
  return signal ? `was ended by ${signal}` : `exited with code ${code}`;
}

export class Child {
  readonly exited: Promise<Exit>;
  /** The keys of its ports in their order, of its UDP port, and of its console. */
  ports: readonly string[] = [];
  udp = '';
  console: string | undefined = undefined;
  credentials: SecureContextOptions = {};
  /** Whether it has said that it ends of its own accord. */
  isEnding = false;
  private readonly mailbox = new Mailbox<ToSupervisor>();
  private readonly process: ChildProcess;

  /** `takeAtOnce` gives false for a message that is to wait for `expect()`. */
  constructor(snapshotFile: number | undefined, takeAtOnce: (message: ToSupervisor, from: Child) => boolean) {
    // The paths are those that we were started by, so links lead to what is installed now.
    const child = (this.process = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc', 'pipe', 'pipe', snapshotFile ?? 'ignore'],
      env: { ...process.env, [PROTOCOL_VARIABLE]: String(PROTOCOL) },
      // A terminal's signals reach it through us, and so only once.
      detached: process.platform !== 'win32',
    }));
    child.on('message', (message: ToSupervisor) => {
      if (message.type === 'ending') this.isEnding = true;
      else if (!takeAtOnce(message, this)) this.mailbox.put(message);
    });
    child.on('error', (error) => {
      if (child.pid === undefined) this.mailbox.put({ type: 'failed', reason: `${error.message}.` });
    });
    for (const descriptor of [VERDICT_DESCRIPTOR, LIFELINE_DESCRIPTOR])
      this.pipe(descriptor)
        ?.on('error', () => {})
        .resume();
    this.pipe(VERDICT_DESCRIPTOR)?.on('data', () => this.mailbox.put({ type: 'frozen' }));
    child.once('exit', () => this.pipe(LIFELINE_DESCRIPTOR)?.end('\n'));
    this.exited = new Promise((resolve) =>
      child.once('close', (code, signal) => {
        this.mailbox.close(new Error(`Its process ${describeExit({ code, signal })}.`));
        resolve({ code, signal });
      }),
    );
  }

  /** A socket stays open here too. What a dead process is sent is lost. */
  send(message: ToWorld, socket?: Socket, onGone: () => void = () => {}): void {
    if (this.process.connected) this.process.send(message, socket, { keepOpen: true }, onGone);
    else onGone();
  }

  giveVerdict(verdict: string): void {
    this.pipe(VERDICT_DESCRIPTOR)?.write(verdict);
  }

  kill(signal: NodeJS.Signals): void {
    this.process.kill(signal);
  }

  /** Rejects with the reason if it fails or ends instead. It is killed if it takes too long. */
  async expect<Type extends ToSupervisor['type']>(
    type: Type,
    seconds?: number,
  ): Promise<Named<ToSupervisor, Type>> {
    const giveUp = (): void => {
      this.mailbox.put({ type: 'failed', reason: `It did not answer within ${seconds} s.` });
      this.kill('SIGKILL');
    };
    const timer = seconds === undefined ? undefined : setTimeout(giveUp, seconds * 1000);
    const message: ToSupervisor = await this.mailbox
      .take<ToSupervisor['type']>(type, 'failed')
      .finally(() => clearTimeout(timer));
    if (message.type === 'failed') throw new Error(message.reason);
    return message as Named<ToSupervisor, Type>;
  }

  private pipe(descriptor: number): Duplex | undefined {
    return (this.process.stdio as unknown as (Duplex | undefined)[] | undefined)?.[descriptor];
  }
}
