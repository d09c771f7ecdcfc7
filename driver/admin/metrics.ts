/** An HTTP port with `/metrics` for Prometheus and `/health`. Both are cheap, and neither runs LPC. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import type * as Prometheus from 'prom-client';
import type { ListenAddress } from '../net/config.ts';
import { ListenError, showAddress } from '../net/listeners.ts';
import type { Log } from '../world/monitoring/log.ts';
import type { WorldStore } from '../world/outside/world-store.ts';
import type { Counter, Figures } from './figures.ts';

interface Needs extends Figures {
  readonly users: Figures['users'] & { readonly network: { readonly openPorts: readonly unknown[] } };
  readonly store: Pick<WorldStore, 'statistics' | 'hasFailed'> | undefined;
  readonly compilation: { readonly lines: number; readonly cache: { hits: number; misses: number } | null };
  readonly log: Pick<Log, 'stamp' | 'stdout'>;
  readonly isShuttingDown: boolean;
}

/** A name that ends in `_total` is a counter. */
type Metric = readonly [name: string, help: string, read: () => number];

const MOST_CONNECTIONS = 32;
const REQUEST_MILLISECONDS = 10_000;

function metricsOf(world: Needs, errors: Counter): Metric[] {
  const { compilation, users, scheduler, lag } = world;
  return [
    ['users', 'Connections.', () => users.count],
    ['objects', 'Live objects.', () => world.objects.count],
    ['call_outs', 'Pending call_outs.', () => scheduler.callOuts.count],
    ['heart_beats', 'Objects with a heart beat.', () => scheduler.heartBeats.count],
    ['lag_mean_seconds', 'The mean lag of the event loop in the last minute.', () => lag.mean / 1000],
    ['lag_worst_seconds', 'The worst lag of the event loop in the last minute.', () => lag.worst / 1000],
    ['commands_total', 'Commands of livings.', () => world.commands.count],
    ['evaluations_total', 'Top-level evaluations.', () => world.evaluations],
    ['slow_evaluations_total', 'Evaluations that were logged as slow.', () => world.slow.count],
    ['errors_total', 'Runtime errors that were logged.', () => errors.count],
    ['compiled_lines_total', 'Lines of LPC that were compiled.', () => compilation.lines],
    ['program_cache_hits_total', 'Programs that came from the cache.', () => compilation.cache?.hits ?? 0],
    [
      'program_cache_misses_total',
      'Files that the cache had to compile.',
      () => compilation.cache?.misses ?? 0,
    ],
    ['received_bytes_total', 'Bytes from clients.', () => users.stats.bytesIn],
    ['sent_bytes_total', 'Bytes to clients.', () => users.stats.bytesOut],
    ...(world.store ? storeMetrics(world.store) : []),
  ];
}

function storeMetrics(store: Pick<WorldStore, 'statistics'>): Metric[] {
  return [
    ['store_keys', 'Keys in the store.', () => store.statistics.keys],
    ['store_unsynced_bytes', 'What is not yet on the disk.', () => store.statistics.unsyncedBytes],
    ['store_sync_seconds', 'The time of the last sync.', () => store.statistics.lastSyncMilliseconds / 1000],
    ['store_reads_total', 'Reads from the store.', () => store.statistics.reads],
    ['store_writes_total', 'Writes to the store.', () => store.statistics.writes],
    ['store_syncs_total', 'Batches that reached the disk.', () => store.statistics.syncs],
  ];
}

function registryOf(metrics: readonly Metric[]): Prometheus.Registry {
  const prometheus = createRequire(import.meta.url)('prom-client') as typeof Prometheus;
  const register = new prometheus.Registry();
  prometheus.collectDefaultMetrics({ register });
  for (const [name, help, read] of metrics) {
    const settings = { name: `mudlark_${name}`, help, registers: [] };
    const metric: Prometheus.Counter | Prometheus.Gauge = name.endsWith('_total')
      ? new prometheus.Counter({ ...settings, collect: () => (metric.reset(), metric.inc(read())) })
      : new prometheus.Gauge({ ...settings, collect: () => (metric.reset(), metric.inc(read())) });
    register.registerMetric(metric);
  }
  return register;
}

function troubleOf(world: Needs): string | undefined {
  if (world.store?.hasFailed) return 'the store has failed';
  if (world.isShuttingDown) return 'shutting down';
  return world.users.network.openPorts.length === 0 ? 'starting' : undefined;
}

export class MetricsServer {
  private readonly registry: Prometheus.Registry;
  private readonly server = createServer((request, response) => {
    this.respond(request, response).catch(() => response.destroy());
  });

  constructor(
    private readonly world: Needs,
    errors: Counter,
    private readonly place: ListenAddress,
  ) {
    this.registry = registryOf(metricsOf(world, errors));
    this.server.maxConnections = MOST_CONNECTIONS;
    this.server.setTimeout(REQUEST_MILLISECONDS);
  }

  /** Rejects with a ListenError. */
  async listen(): Promise<void> {
    const { log } = this.world;
    const { address: host = '127.0.0.1', port } = this.place;
    try {
      await once(this.server.listen({ host, port }), 'listening');
    } catch (error) {
      throw new ListenError(
        `Cannot serve metrics on ${showAddress(host, port)}: ${(error as Error).message}.`,
      );
    }
    const bound = this.server.address() as AddressInfo;
    log.stdout(`${log.stamp()} Metrics are at http://${showAddress(bound.address, bound.port)}/metrics\n`);
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
  }

  private async respond({ method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, text: string, type = 'text/plain; charset=utf-8'): void =>
      void response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(text);
    const [path] = url.split('?');
    if (method !== 'GET' && method !== 'HEAD') {
      response.setHeader('allow', 'GET, HEAD');
      return send(405, 'Use GET.\n');
    }
    if (path === '/metrics') return send(200, await this.registry.metrics(), this.registry.contentType);
    if (path !== '/health') return send(404, 'There are /metrics and /health.\n');
    const trouble = troubleOf(this.world);
    send(trouble ? 503 : 200, `${trouble ?? 'ok'}\n`);
  }
}
