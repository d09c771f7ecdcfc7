/** Runtime errors and warnings on their way to the log and the master. */
import { DriverBug } from '../../runtime/catch.ts';
import { LpcObject, Self } from '../../runtime/object.ts';
import { currentPlace, formatFoldedTrace } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import type { ErrorContext } from '../../runtime/vm.ts';
import type { LpcError, TraceEntry } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { isTrue, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { withoutCloneSuffix } from '../files/paths.ts';
import type { Master } from '../master/master.ts';
import type { Objects } from '../objects/objects.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { HeartBeats } from '../time/heart-beats.ts';
import { Allowance } from './allowance.ts';
import type { Log } from './log.ts';
import type { Repeats } from './repeats.ts';

/** How deep the master's handlers may fail or warn in turn before it is no longer told. */
const DEEPEST_HANDLING = 3;

/** A report takes as long as thousands of ticks. After so many in one evaluation, each costs some. */
const FREE_REPORTS = 1000;
const TICKS_PER_REPORT = 200;
const LONGEST_LOGGED_MESSAGE = 10_000;

export interface RecordedError {
  readonly error: LpcError;
  /** The object whose heart beat was running. */
  readonly beating: LpcObject | undefined;
}

type Place = Pick<TraceEntry, 'program' | 'file' | 'line' | 'object'>;

/** The innermost line of a program; a closure that the driver called directly has none. */
function placeOf({ origin }: LpcError, trace: readonly TraceEntry[]): Place | undefined {
  const place = trace.findLast((entry) => entry.program !== '');
  if (place || !(origin?.self instanceof Self)) return place;
  const program = trace.at(-1)?.name ?? '<closure>';
  return { program, file: program, line: 0, object: origin.self.name };
}

/** Many errors are raised in the same line of a mudlib's base, so the object's file counts too. */
function originOf(place: Place | undefined): string {
  return place ? `${place.file} line ${place.line}, in ${withoutCloneSuffix(place.object)}` : 'the driver';
}

function forLog(message: string): string {
  const cut = message.length - LONGEST_LOGGED_MESSAGE;
  return cut > 0
    ? `${message.slice(0, LONGEST_LOGGED_MESSAGE)}... (${cut} more characters)\n`
    : message.replace(/\n?$/, '\n');
}

export interface ErrorsNeeds {
  readonly config: Pick<WorldConfig, 'limits'>;
  readonly log: Pick<Log, 'debug' | 'notice' | 'stamp' | 'stdout'>;
  readonly repeats: Pick<Repeats, 'admits'>;
  readonly evaluator: Pick<Evaluator, 'afterEvaluation' | 'count'>;
  readonly wizlist: Pick<Wizlist, 'of'>;
  readonly objects: Pick<Objects, 'shown'>;
  readonly master: Pick<Master, 'apply'>;
  readonly heartBeats: Pick<HeartBeats, 'abort' | 'current' | 'start'>;
}

export class Errors {
  last: RecordedError | undefined = undefined;
  lastUncaught: RecordedError | undefined = undefined;
  /** Hears of each error that is logged. */
  listener: ((message: string, trace: TraceEntry[], isCaught: boolean) => void) | undefined = undefined;
  /** Hears of each error of which the master is to be told. */
  onPublished: ((error: LpcError) => void) | undefined = undefined;
  private unreported: string | undefined = undefined;
  private errorDepth = 0;
  private warningDepth = 0;
  private readonly reports: Allowance;

  constructor(private readonly needs: ErrorsNeeds) {
    this.reports = new Allowance(needs.evaluator, FREE_REPORTS);
  }

  /** Never throws: a report can fail where the stack is nearly full. */
  report(error: LpcError, context: ErrorContext): void {
    try {
      this.handle(error, context);
    } catch (failure) {
      const cause = failure instanceof Error ? failure.message : String(failure);
      this.unreported = `${error.message.trimEnd()} (its report failed: ${cause})`;
      this.needs.evaluator.afterEvaluation(() => this.flush());
    }
  }

  /** Until its trace is built, an error keeps alive what the driver was working on. */
  releaseStacks(): void {
    for (const recorded of [this.last, this.lastUncaught]) recorded?.error.origin?.trace();
  }

  private flush(): void {
    if (this.unreported) this.needs.log.notice(this.unreported);
    this.unreported = undefined;
  }

  private handle(error: LpcError, { isCaught, shouldLog, shouldPublish }: ErrorContext): void {
    this.last = { error, beating: this.needs.heartBeats.current };
    if (!isCaught) this.lastUncaught = this.last;
    if (!shouldLog && !shouldPublish) return;
    this.chargeReport();
    if (shouldPublish) this.onPublished?.(error);
    const trace = error.origin?.trace() ?? [];
    const place = placeOf(error, trace);
    this.log(error, shouldLog ? trace : [], place, isCaught);
    if (!shouldPublish || this.errorDepth >= DEEPEST_HANDLING - 1) return;

    const { limits, ticksUsed } = meter;
    const { player, frame } = vm;
    this.errorDepth++;
    meter.restart(this.needs.config.limits);
    const culprit = read(error.origin?.player ?? 0);
    vm.player = culprit instanceof LpcObject ? culprit : undefined;
    const self = error.origin?.self;
    if (self instanceof Self && self !== frame.self) vm.enter(self);
    try {
      this.publish(error.message, place, trace.at(-1)?.object ?? place?.object, isCaught);
    } finally {
      vm.player = player;
      vm.frame = frame;
      meter.restart(limits, ticksUsed + meter.ticksUsed);
      this.errorDepth--;
    }
  }

  warn(message: string): void {
    const { log, master } = this.needs;
    const place = currentPlace();
    const object = vm.frame.self?.name;
    const program = place && describe(place.program.name, place.file);
    this.chargeReport();
    if (this.needs.repeats.admits(message, place ? `${place.file} line ${place.line}` : 'the driver')) {
      log.debug(`${log.stamp()} ${forLog(message)}`);
      if (place) log.debug(`${log.stamp()} program: ${program}, object: ${object} line ${place.line}\n`);
    }
    if (this.warningDepth >= DEEPEST_HANDLING) return;
    this.warningDepth++;
    master.apply('runtime_warning', [
      message,
      object === undefined ? 0 : this.needs.objects.shown(object),
      program ?? 0,
      place?.line ?? 0,
      Number(vm.catchDepth > 0),
    ]);
    this.warningDepth--;
  }

  /** Keeps an error for `get_error_file()`, under the wizard whom the master names for the file. */
  note(file: string, line: number, message: string): void {
    const { master, wizlist } = this.needs;
    const name = master.apply('get_wiz_name', [file]);
    if (typeof name === 'string')
      wizlist.of(name).lastError = {
        file: `/${file.replace(/(\.c)?$/, '.c')}`,
        line,
        message,
        isForgotten: false,
      };
  }

  private chargeReport(): void {
    if (!this.reports.take()) meter.ticksUsed += TICKS_PER_REPORT;
  }

  private log(error: LpcError, trace: TraceEntry[], place: Place | undefined, isCaught: boolean): void {
    this.listener?.(error.message, trace, isCaught);
    if (!this.needs.repeats.admits(error.message, originOf(place))) return;
    const { log } = this.needs;
    const stamp = log.stamp();
    let text = `${stamp} ${isCaught ? 'Caught error: ' : ''}${forLog(error.message)}`;
    if (place && (!isCaught || trace.length === 0)) {
      text += `${stamp} program: ${describe(place.program, place.file)}, object: ${place.object} line ${place.line}\n`;
    }
    text += formatFoldedTrace(trace);
    if (error instanceof DriverBug && error.cause instanceof Error) text += `${error.cause.stack}\n`;
    if (isCaught) text += `${stamp} ... execution continues.\n`;
    log.debug(text);
    log.stdout(text);
  }

  private publish(
    message: string,
    place: Place | undefined,
    object: string | undefined,
    isCaught: boolean,
  ): void {
    const { heartBeats, master } = this.needs;
    const where: Value[] = [place ? describe(place.program, place.file) : 0, object ?? 0, place?.line ?? 0];
    const beating = this.errorDepth === 1 ? heartBeats.abort() : undefined;
    if (place) this.note(place.file, place.line, `*${message}`);
    master.apply('runtime_error', [message, ...where, beating?.current() ?? -1, Number(isCaught)]);
    if (!beating) return;
    const answer = master.apply('heart_beat_error', [beating.current(), message, ...where, Number(isCaught)]);
    if (isTrue(answer ?? 0)) heartBeats.start(beating);
  }
}

/** A program, and the include file if the place is in one. */
export function describe(program: string, file: string): string {
  return file === program || !file ? program : `${program} (${file})`;
}
