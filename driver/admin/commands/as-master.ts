/** How a command runs LPC. */
import { formatDiagnostic } from '../../compiler/host.ts';
import { protect } from '../../runtime/catch.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import type { LpcError } from '../../values/error.ts';
import type { Compilation } from '../../world/loading/compilation.ts';
import type { Master } from '../../world/master/master.ts';
import type { Errors } from '../../world/monitoring/errors.ts';
import type { Log } from '../../world/monitoring/log.ts';
import { refuse } from '../console/command.ts';
import { traceText } from '../display/traces.ts';

export interface MasterAccess {
  readonly master: Pick<Master, 'object'>;
  readonly log: Pick<Log, 'listener' | 'notice'>;
  readonly compilation: Pick<Compilation, 'listener'>;
  readonly errors: Pick<Errors, 'report'>;
  evaluate<Result>(action: () => Result): Result | undefined;
}

const MOST_OUTPUT = 100_000;

/**
 * One evaluation as the master. `output` is what it wrote and what the compiler said. An error becomes a
 * CommandError; it is logged, but the master is not told.
 */
export function asMaster<Result>(
  world: MasterAccess,
  action: (master: LpcObject) => Result,
): { result: Result; output: string } {
  const { log, compilation, errors } = world;
  let output = '';
  let failure: LpcError | undefined;
  const collect = (text: string): void => void (output += text.slice(0, MOST_OUTPUT - output.length));
  log.listener = collect;
  compilation.listener = (diagnostic): void => collect(formatDiagnostic(diagnostic));
  const result = world.evaluate(() => {
    const outcome = protect(
      () => {
        const master = world.master.object ?? raise('There is no master object.');
        return vm.as(master, () => action(master));
      },
      (error) => (failure = error),
    );
    log.listener = compilation.listener = undefined;
    if (failure?.origin) errors.report(failure, { isCaught: false, shouldLog: true, shouldPublish: false });
    return outcome as Result;
  });
  output = output.replace(/[^\n]$/, '$&\n');
  if (failure) refuse(output + failure.message.trimEnd() + traceText(failure.origin?.trace() ?? []));
  return { result: result as Result, output };
}
