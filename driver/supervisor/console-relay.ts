/** The console's socket, whose requests go to whichever world serves. */
import type { Reply, Request } from '../admin/console/protocol.ts';
import { ConsoleServer } from '../admin/console/server.ts';
import type { Child } from './child.ts';

interface Pending {
  readonly request: Request;
  readonly resolve: (reply: Reply) => void;
  sentTo: Child | undefined;
}

export class ConsoleRelay {
  /** Answers in place of a world, while there is none and none boots. */
  standIn: ((request: Request) => Reply) | undefined = undefined;
  /** Undefined while requests have to wait. */
  private world: Child | undefined = undefined;
  private readonly servers = new Map<string, ConsoleServer>();
  private readonly pending = new Map<number, Pending>();
  private lastTicket = 0;

  constructor(private readonly warn: (message: string) => void) {}

  /** Rejects with a ListenError. */
  async listen(path: string, world: Child): Promise<void> {
    world.console = path;
    if (this.servers.has(path)) return;
    const server = new ConsoleServer(path, (request) => this.answer(request), this.warn);
    await server.listen();
    this.servers.set(path, server);
  }

  /** What the world before has left unanswered goes to this one. */
  deliverTo(world: Child | undefined): void {
    this.world = world;
    if (!world) return;
    for (const [ticket, pending] of this.pending) if (pending.sentTo !== world) this.send(ticket, pending);
    for (const [path, server] of this.servers)
      if (path !== world.console && this.servers.delete(path)) void server.close();
  }

  reply(ticket: number, reply: Reply): void {
    this.pending.get(ticket)?.resolve(reply);
    this.pending.delete(ticket);
  }

  refuseAll(error: string): void {
    for (const ticket of this.pending.keys()) this.reply(ticket, { error });
  }

  async close(): Promise<void> {
    this.refuseAll('The driver has closed the console.');
    await Promise.all(Array.from(this.servers.values(), (server) => server.close()));
  }

  private async answer(request: Request): Promise<Reply> {
    if (this.standIn) return this.standIn(request);
    return new Promise((resolve) => {
      const pending = { request, resolve, sentTo: undefined };
      this.pending.set(++this.lastTicket, pending);
      this.send(this.lastTicket, pending);
    });
  }

  private send(ticket: number, pending: Pending): void {
    if (!this.world) return;
    this.world.send({
      type: 'request',
      ticket,
      request: { ...pending.request, isRepeated: pending.sentTo !== undefined },
    });
    pending.sentTo = this.world;
  }
}
