/** The latest runtime errors. */
import type { TraceEntry } from '../values/error.ts';
import type { Errors } from '../world/monitoring/errors.ts';
import type { Clock } from '../world/time/clock.ts';

export interface LoggedError {
  /** Of the last occurrence, by the world's clock. */
  readonly time: number;
  count: number;
  readonly message: string;
  readonly isCaught: boolean;
  readonly trace: readonly TraceEntry[];
}

const MOST_REMEMBERED = 100;
const LONGEST_MESSAGE = 2000;

function signatureOf({ message, isCaught, trace }: LoggedError): string {
  return `${isCaught} ${message} ${trace.map(({ file, line }) => `${file}:${line}`).join()}`;
}

export class ErrorLog {
  count = 0;
  /** By their signatures, the latest last. */
  private readonly remembered = new Map<string, LoggedError>();

  constructor(errors: Pick<Errors, 'listener'>, clock: Pick<Clock, 'now'>) {
    errors.listener = (whole, trace, isCaught): void => {
      // A slice alone would keep all of a huge message alive.
      const message = Buffer.from(whole.slice(0, LONGEST_MESSAGE).trimEnd()).toString();
      this.add({ time: clock.now(), count: 1, message, isCaught, trace });
    };
  }

  get recent(): LoggedError[] {
    return [...this.remembered.values()];
  }

  private add(error: LoggedError): void {
    const { remembered } = this;
    const signature = signatureOf(error);
    this.count++;
    error.count += remembered.get(signature)?.count ?? 0;
    remembered.delete(signature);
    remembered.set(signature, error);
    if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value as string);
  }
}
