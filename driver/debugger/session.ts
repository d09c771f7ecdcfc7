/** One debugger's hold on a world: it answers the adapter, watches the probes, and stops the game. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CommandError, refuse } from '../admin/console/command.ts';
import { printable } from '../admin/display/text.ts';
import { useProbes } from '../runtime/observer.ts';
import { probes } from '../runtime/probes.ts';
import type { Visit, Watcher } from '../runtime/probes.ts';
import type { Program } from '../runtime/program.ts';
import { vm } from '../runtime/vm.ts';
import { LpcError, Thrown } from '../values/error.ts';
import type { World } from '../world/world.ts';
import { Breakpoints } from './breakpoints.ts';
import type { Channel } from './channel.ts';
import { Inspector } from './inspector.ts';
import { THREAD } from './protocol.ts';
import type { Question } from './protocol.ts';
import { currentStack, visitsOnStack } from './stack.ts';
import type { Call } from './stack.ts';
import { stepFrom, untilLine } from './step.ts';
import type { Step } from './step.ts';

/** A pause waits this long for LPC to run, which is more than the usual time between heart beats. */
const PAUSE_MILLISECONDS = 2200;
const MILLISECONDS_BETWEEN_POLLS = 20;
/** In bytes. Logpoints are dropped while the adapter is further behind. */
const MOST_BACKLOG = 1 << 20;
/** These must not run in the midst of other LPC, unless that is stopped. */
const EVALUATING = new Set(['evaluate', 'setVariable']);

export interface SessionOptions {
  onEnd(): void;
  onConfigured?(): void;
  /** For code that may run for long without a turn of the event loop: the probes then listen for requests. */
  readonly alwaysProbes?: boolean;
}

interface Stop {
  readonly stack: readonly Call[];
  readonly error?: { readonly message: string; readonly isCaught: boolean };
}

export class Session implements Watcher {
  private readonly breakpoints = new Breakpoints((breakpoint) =>
    this.tell('breakpoint', { reason: 'changed', breakpoint }),
  );
  private world: World | undefined = undefined;
  private inspector: Inspector | undefined = undefined;
  private errorFilters: readonly string[] = [];
  private step: Step | undefined = undefined;
  private stop: Stop | undefined = undefined;
  /** True while the debugger itself is at work, whose LPC meets no breakpoint. */
  private isBusy = false;
  private readonly seenErrors = new WeakSet<LpcError>();
  private lastPoll = 0;
  private droppedMessages = 0;

  constructor(
    private readonly channel: Channel,
    private readonly options: SessionOptions,
  ) {
    channel.onQuestions = (): void => this.answerAll();
    channel.onClose = (): void => {
      this.watch(undefined);
      options.onEnd();
    };
  }

  /** Breakpoints carry over from one world to the next. */
  watch(world: World | undefined): void {
    this.world = world;
    this.stop = this.step = undefined;
    this.inspector = world && new Inspector(world, []);
    this.breakpoints.moveTo(world);
    this.adjustProbes();
  }

  stopAtFirst(isEntry: (visit: Visit) => boolean): void {
    this.step = untilLine('entry', isEntry);
    this.adjustProbes();
  }

  onProgram(program: Program): void {
    if (this.world) this.breakpoints.meet(this.world, program);
  }

  onLine(visit: Visit): void {
    const { step, world } = this;
    if (this.isBusy || !world) return;
    const at = visit.site.line;
    const print = (text: string, isComplaint: boolean): void => this.print(text, isComplaint, visit);
    const hit = this.busily(() => this.breakpoints.at(at).filter((each) => each.reach(world, visit, print)));
    if (hit.length > 0)
      this.halt(
        { stack: currentStack({ at }) },
        { reason: 'breakpoint', hitBreakpointIds: hit.map(({ id }) => id) },
      );
    else if (step?.endsAtLine(visit)) this.halt({ stack: currentStack({ at }) }, { reason: step.reason });
  }

  onLeave(visit: Visit, isSuspended: boolean): void {
    const verdict = this.isBusy ? 'wait' : this.step?.onLeave(visit, isSuspended);
    if (verdict === 'stop') this.halt({ stack: currentStack({}) }, { reason: 'step' });
    else if (verdict === 'forget') this.go(undefined);
  }

  onError(thrown: unknown): void {
    const { errorFilters, seenErrors } = this;
    if (this.isBusy || !(thrown instanceof LpcError) || thrown instanceof Thrown) return;
    if (errorFilters.length === 0 || seenErrors.has(thrown)) return;
    seenErrors.add(thrown);
    const isCaught =
      vm.catchDepth > 0 && !visitsOnStack().some(({ publishingDepth }) => publishingDepth === vm.catchDepth);
    if (!errorFilters.includes('all') && (isCaught || !errorFilters.includes('uncaught'))) return;
    const message = printable(thrown.message.trimEnd());
    this.halt(
      { stack: currentStack({ trace: thrown.origin?.trace() }), error: { message, isCaught } },
      { reason: 'exception', description: 'Stopped on an error', text: message },
    );
  }

  onProgress(): void {
    const { channel } = this;
    if (this.isBusy || performance.now() - this.lastPoll < MILLISECONDS_BETWEEN_POLLS) return;
    this.lastPoll = performance.now();
    channel.poll();
    for (const question of channel.questions.splice(0)) {
      if (EVALUATING.has(question.command)) channel.questions.push(question);
      else this.answer(question);
    }
    if (channel.questions.length > 0) setImmediate(() => this.answerAll());
  }

  /** Holds the game until the debugger lets it go on, or is gone. */
  private halt(stop: Stop, event: Dap.StoppedEvent['body']): void {
    const { channel, world } = this;
    if (!world) return;
    const { clock, slow } = world;
    const elapsed = slow.start > 0 ? clock.now() - slow.start : undefined;
    slow.start = 0;
    this.stop = stop;
    this.step = undefined;
    this.inspector = new Inspector(world, stop.stack);
    this.tell('stopped', { ...event, threadId: THREAD, allThreadsStopped: true });
    try {
      while (this.stop) {
        channel.waitUntil(() => channel.questions.length > 0);
        const question = channel.questions.shift();
        if (question) this.answer(question);
      }
    } finally {
      if (this.stop) this.go(undefined);
      if (elapsed !== undefined) slow.start = clock.now() - elapsed;
      if (channel.questions.length > 0) setImmediate(() => this.answerAll());
    }
  }

  private go(step: Step | undefined): void {
    if (this.stop) this.inspector = this.world && new Inspector(this.world, []);
    this.stop = undefined;
    this.step = step;
    this.adjustProbes();
  }

  private stepOn(kind: 'in' | 'over' | 'out'): void {
    const visit = (this.stop ?? refuse('The game is not stopped.')).stack[0]?.visit;
    if (visit) return this.go(stepFrom(visit, kind));
    this.go(undefined);
    this.pause();
  }

  private pause(): void {
    if (this.stop) return;
    const step = untilLine('pause', () => true);
    this.go(step);
    const haltIdleGame = (): void =>
      void (this.step === step && this.halt({ stack: [] }, { reason: 'pause' }));
    setTimeout(haltIdleGame, PAUSE_MILLISECONDS).unref();
  }

  /** With nothing to stop for, the game runs at its full speed. */
  private adjustProbes(): void {
    const { breakpoints, errorFilters, options, step, stop, world } = this;
    const hasWork = options.alwaysProbes || !breakpoints.isEmpty || errorFilters.length > 0 || step || stop;
    const isWanted = Boolean(world && hasWork);
    probes.watcher = isWanted ? this : undefined;
    probes.isStepping = step !== undefined;
    useProbes(this, isWanted);
  }

  private busily<Result>(action: () => Result): Result {
    this.isBusy = true;
    try {
      return action();
    } finally {
      this.isBusy = false;
    }
  }

  private answerAll(): void {
    const { questions } = this.channel;
    while (questions.length > 0) this.answer(questions.shift() as Question);
  }

  private answer({ id, command, args }: Question): void {
    try {
      this.channel.send({ id, body: this.busily(() => this.perform(command, args as never)) ?? {} });
    } catch (error) {
      const isRefusal = error instanceof CommandError;
      this.channel.send({ id, error: printable(isRefusal ? error.message : `Driver bug: ${String(error)}`) });
    }
  }

  private perform(command: string, args: never): object | void {
    switch (command) {
      case 'setBreakpoints': {
        const { source, breakpoints = [] } = args as Dap.SetBreakpointsArguments;
        const states = this.breakpoints.set(this.world, source.path ?? '', breakpoints);
        this.adjustProbes();
        return { breakpoints: states };
      }
      case 'setExceptionBreakpoints':
        this.errorFilters = (args as Dap.SetExceptionBreakpointsArguments).filters;
        return this.adjustProbes();
      case 'configurationDone':
        return this.options.onConfigured?.();
      case 'continue':
        this.go(undefined);
        return { allThreadsContinued: true };
      case 'next':
        return this.stepOn('over');
      case 'stepIn':
        return this.stepOn('in');
      case 'stepOut':
        return this.stepOn('out');
      case 'pause':
        return this.pause();
      case 'exceptionInfo': {
        const { message, isCaught } = this.stop?.error ?? refuse('The game has not stopped on an error.');
        return {
          exceptionId: 'LPC error',
          description: message,
          breakMode: isCaught ? 'always' : 'unhandled',
        };
      }
      case 'stackTrace':
      case 'scopes':
      case 'variables':
      case 'setVariable':
      case 'evaluate':
        return (this.inspector ?? refuse('No test is running.'))[command](args);
      default:
        return refuse(`This driver does not know the request '${command}'.`);
    }
  }

  private print(text: string, isComplaint: boolean, { site }: Visit): void {
    if (this.channel.backlog > MOST_BACKLOG) return void this.droppedMessages++;
    const { file, line } = site.line;
    const loss = this.droppedMessages
      ? `(${this.droppedMessages} messages came too fast, and were dropped.)\n`
      : '';
    this.droppedMessages = 0;
    this.tell('output', {
      category: isComplaint ? 'stderr' : 'console',
      output: loss + printable(text).replace(/\n?$/, '\n'),
      source: { path: file },
      line,
    });
  }

  private tell(event: string, body: object): void {
    this.channel.send({ event, body });
  }
}
