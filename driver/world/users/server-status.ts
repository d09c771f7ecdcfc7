import { Mapping } from '../../values/mapping.ts';
import { isInt, readAll } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { Evaluator } from '../running/evaluator.ts';

export interface ServerStatusNeeds {
  readonly config: Pick<WorldConfig, 'hostName'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly master: Pick<Master, 'apply'>;
  readonly bootTime: number;
}

/** What MSSP tells a crawler: the driver's figures, and what the master's `get_mssp()` adds or replaces. */
export function serverStatus(needs: ServerStatusNeeds, players: number): Map<string, string[]> {
  const { bootTime, config, evaluator, master } = needs;
  const status = new Map([
    ['NAME', [config.hostName]],
    ['PLAYERS', [String(players)]],
    ['UPTIME', [String(bootTime)]],
  ]);
  const answer = evaluator.evaluate(() => master.apply('get_mssp'));
  if (!(answer instanceof Mapping) || answer.width === 0) return status;
  for (const name of answer.keys()) {
    const value = answer.get(name);
    const values = (Array.isArray(value) ? readAll(value) : [value]).filter(
      (item) => typeof item === 'string' || isInt(item),
    );
    if (typeof name === 'string' && values.length > 0) status.set(name, values.map(String));
  }
  return status;
}
