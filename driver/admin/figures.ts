/** The figures of a world that both the console and the metrics show. Reading them is cheap, and runs no LPC. */
import type { EventLoopLag } from '../world/monitoring/event-loop-lag.ts';
import type { WorldStore } from '../world/outside/world-store.ts';
import type { Users } from '../world/users/users.ts';

export interface Counter {
  readonly count: number;
}

export interface Figures {
  readonly users: Pick<Users, 'count' | 'ports' | 'stats'>;
  readonly objects: Counter;
  readonly scheduler: { readonly callOuts: Counter; readonly heartBeats: Counter };
  readonly commands: Counter;
  readonly evaluations: number;
  readonly slow: Counter;
  readonly lag: Pick<EventLoopLag, 'mean' | 'worst'>;
  readonly store: Pick<WorldStore, 'statistics'> | undefined;
}
