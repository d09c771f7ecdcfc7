/**
 * All that watches one world from outside: the console, the profiler and the metrics, and `mudlark check`.
 *
 * The world knows none of it, and runs the same without it. `Admin` builds the parts, wires them to the world and opens
 * their servers; nothing here imports it. The servers open before the world boots, but the console answers only after.
 */
import type { World } from '../world/world.ts';
import { allCommands } from './commands/index.ts';
import type { AdminConfig } from './config.ts';
import type { Command } from './console/command.ts';
import { Dispatcher } from './console/dispatch.ts';
import type { Reply, Request } from './console/protocol.ts';
import { ConsoleServer } from './console/server.ts';
import { ErrorLog } from './error-log.ts';
import { MetricsServer } from './metrics.ts';
import { Profiler } from './profiler/profiler.ts';

const STANDARD_SLOW_MILLISECONDS = 100;
/** In milliseconds. Each wake-up takes some CPU time from a game that is otherwise idle. */
const LAG_INTERVAL_WATCHED = 20;
const LAG_INTERVAL_UNWATCHED = 200;

interface Server {
  listen(): Promise<void>;
  close(): Promise<void>;
}

/** A supervisor, which keeps the console's socket. */
export interface ConsoleKeeper {
  serveConsole(path: string, answer: (request: Request) => Promise<Reply>): Promise<void>;
}

export class Admin {
  readonly dispatcher: Dispatcher;
  /** Of the process that the admin has started. */
  readonly pid: number;
  private readonly errors: ErrorLog;
  private readonly warn = (message: string): void => this.world.log.notice(message);
  private readonly servers: Server[] = [];
  private markStarted!: () => void;
  /** Clients that come early wait for this. */
  private readonly started = new Promise<void>((resolve) => (this.markStarted = resolve));

  constructor(
    private readonly world: World,
    private readonly config: AdminConfig,
    version: string,
    private readonly keeper?: ConsoleKeeper,
    /** Those of the parts that build on this one. */
    moreCommands: readonly Command[] = [],
  ) {
    this.pid = keeper ? process.ppid : process.pid;
    this.errors = new ErrorLog(world.errors, world.clock);
    this.dispatcher = new Dispatcher(
      [...allCommands(world, this.errors, new Profiler(), version, this.pid), ...moreCommands],
      this.warn,
    );
  }

  /** Rejects with a ListenError. */
  async openConsole(): Promise<void> {
    const { console: path } = this.config;
    const answer = async (request: Request): Promise<Reply> => {
      await this.started;
      return this.dispatcher.answer(request);
    };
    if (path !== undefined)
      await (this.keeper?.serveConsole(path, answer) ??
        this.open(new ConsoleServer(path, answer, this.warn)));
  }

  /** Rejects with a ListenError. */
  async openMetrics(): Promise<void> {
    const { metrics } = this.config;
    if (metrics) await this.open(new MetricsServer(this.world, this.errors, metrics));
  }

  /** For a world that has booted. A limit for slow evaluations that its master has set beats the default. */
  start(): void {
    const { slow, lag } = this.world;
    const { console: socket, metrics, slowMilliseconds } = this.config;
    if (slowMilliseconds !== undefined) slow.limit = slowMilliseconds * 1000;
    else if (socket !== undefined) slow.limit ||= STANDARD_SLOW_MILLISECONDS * 1000;
    lag.start(socket !== undefined || metrics ? LAG_INTERVAL_WATCHED : LAG_INTERVAL_UNWATCHED);
    this.markStarted();
  }

  async close(): Promise<void> {
    this.world.lag.stop();
    await Promise.all(this.servers.splice(0).map((server) => server.close()));
  }

  private async open(server: Server): Promise<void> {
    await server.listen();
    this.servers.push(server);
  }
}
