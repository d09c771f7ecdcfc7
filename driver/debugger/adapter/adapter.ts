/** `mudlark debug`: the Debug Adapter Protocol on one side, and a world on the other. */
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Library from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { refuse } from '../../admin/console/command.ts';
import type { Launch } from '../debuggee.ts';
import { THREAD } from '../protocol.ts';
import type { Notice } from '../protocol.ts';
import { Arguments } from './arguments.ts';
import { SourceMap } from './source-map.ts';
import { attach, launch } from './targets.ts';
import type { Listener, Target } from './targets.ts';

const ERROR_FILTERS: Dap.ExceptionBreakpointsFilter[] = [
  {
    filter: 'uncaught',
    label: 'Uncaught errors',
    description: 'The errors that the master is told of: outside catch(), or in catch(...; publish).',
  },
  { filter: 'all', label: 'All errors', description: 'Also those that catch() takes.' },
];

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  exceptionBreakpointFilters: ERROR_FILTERS,
};

/** The requests that the world answers as they are, each with the arguments that it must have. */
const PASSED_ON = new Map<string, Record<string, 'string' | 'number'>>([
  ...[
    'configurationDone',
    'continue',
    'next',
    'stepIn',
    'stepOut',
    'pause',
    'stackTrace',
    'exceptionInfo',
  ].map((command): [string, Record<string, never>] => [command, {}]),
  ['scopes', { frameId: 'number' }],
  ['variables', { variablesReference: 'number' }],
  ['setVariable', { variablesReference: 'number', name: 'string', value: 'string' }],
  ['evaluate', { expression: 'string' }],
]);

/** What the adapter needs of the command line. */
export interface Surroundings {
  /** The console's socket of the world around a folder. Throws if there is none. */
  consoleNear(folder: string): string;
  debuggeeCommand(launch: Launch): string[];
}

interface Client {
  event(event: string, body?: object): void;
  end(): void;
}

interface Reply {
  succeed(body?: object): void;
  fail(message: string): void;
}

/** Whatever has a place in the source. */
interface Located {
  source?: Dap.Source;
  line?: number;
  column?: number;
}

class Adapter {
  private readonly ending = new AbortController();
  private readonly listener: Listener = {
    onNotice: (notice) => this.passOn(notice),
    signal: this.ending.signal,
  };
  private connecting: Promise<Target> | undefined = undefined;
  private sources = new SourceMap('/');
  private client: Partial<Dap.InitializeRequestArguments> = {};

  constructor(
    private readonly out: Client,
    private readonly surroundings: Surroundings,
  ) {}

  /** Leaves a game running, and ends tests. */
  close(): void {
    this.ending.abort();
  }

  async handle(command: string, given: unknown, reply: Reply): Promise<void> {
    const args = new Arguments(given);
    switch (command) {
      case 'initialize':
        this.client = args.all;
        return reply.succeed(CAPABILITIES);
      case 'attach':
      case 'launch':
        return this.connect(command, args, reply);
      case 'threads':
        return reply.succeed({ threads: [{ id: THREAD, name: 'The game' }] });
      case 'setBreakpoints':
        return this.setBreakpoints(args, reply);
      case 'setExceptionBreakpoints': {
        const filters = args.strings('filters');
        const unknown = filters.find((name) => !ERROR_FILTERS.some(({ filter }) => filter === name));
        if (unknown !== undefined) refuse(`There is no filter '${unknown}'. Use 'uncaught' or 'all'.`);
        return this.ask(await this.target(), command, { filters }, reply);
      }
      case 'disconnect':
        this.close();
        reply.succeed();
        return this.out.end();
      default: {
        const needed = PASSED_ON.get(command) ?? refuse(`Mudlark's debugger has no request '${command}'.`);
        for (const [name, type] of Object.entries(needed)) args.required(name, type);
        return this.ask(await this.target(), command, args.all, reply);
      }
    }
  }

  private target(): Promise<Target> {
    return this.connecting ?? refuse('Attach or launch first.');
  }

  private async connect(command: 'attach' | 'launch', args: Arguments, reply: Reply): Promise<void> {
    if (this.connecting) refuse('This debugger has a game already.');
    const cwd = folderAt(resolve(args.optional('cwd', 'string') ?? '.'));
    const local = args.optional('mudlib', 'string');
    const root = local ? folderAt(resolve(cwd, local)) : undefined;
    const reaching = command === 'attach' ? this.attach(args, cwd, root) : this.launch(args, cwd);
    this.connecting = reaching.then(
      (target) => ((this.sources = new SourceMap(root ?? target.mudlib)), target),
      (error: unknown) => ((this.connecting = undefined), Promise.reject(error)),
    );
    const { ended } = await this.connecting;
    reply.succeed();
    this.out.event('initialized');
    const exitCode = await ended;
    if (this.ending.signal.aborted) return;
    if (exitCode !== undefined) this.out.event('exited', { exitCode });
    else this.out.event('output', { category: 'console', output: 'The game has shut down or restarted.\n' });
    this.out.event('terminated');
  }

  private attach(args: Arguments, cwd: string, root: string | undefined): Promise<Target> {
    const socket = args.optional('socket', 'string') || this.surroundings.consoleNear(root ?? cwd);
    return attach(resolve(cwd, socket), this.listener);
  }

  private launch(args: Arguments, cwd: string): Promise<Target> {
    const program = args.required('program', 'string');
    const settings = {
      args: [...args.strings('args'), program.replace(/^-/, './-')],
      stopOnEntry: args.optional('stopOnEntry', 'boolean') ?? false,
      noDebug: args.optional('noDebug', 'boolean') ?? false,
    };
    return launch(settings, cwd, this.surroundings.debuggeeCommand, this.listener);
  }

  private async setBreakpoints(args: Arguments, reply: Reply): Promise<void> {
    const given = new Arguments(args.all.source).required('path', 'string');
    const listed = args.all.breakpoints
      ? args.list('breakpoints')
      : args.list('lines').map((line) => ({ line }));
    const breakpoints = listed.map((item): Dap.SourceBreakpoint => {
      const fields = new Arguments(item);
      const [condition, hitCondition, logMessage] = ['condition', 'hitCondition', 'logMessage'].map((name) =>
        fields.optional(name, 'string'),
      );
      const line = fields.required('line', 'number') + (this.client.linesStartAt1 === false ? 1 : 0);
      return { line, condition, hitCondition, logMessage };
    });
    const target = await this.target();
    const path = this.sources.nameOf(resolve(given.startsWith('file:') ? fileURLToPath(given) : given));
    if (path) return this.ask(target, 'setBreakpoints', { source: { path }, breakpoints }, reply);
    const message = `The file is not in the mudlib ${this.sources.root}. Set "mudlib" to the folder of your copy.`;
    reply.succeed({ breakpoints: breakpoints.map(() => ({ verified: false, message })) });
  }

  private ask({ link }: Target, command: string, args: object, reply: Reply): void {
    link.ask(command, args, (answer) =>
      'error' in answer ? reply.fail(answer.error) : reply.succeed(this.localise(answer.body ?? {})),
    );
  }

  private passOn({ event, body }: Notice): void {
    this.out.event(event, this.localise(body));
  }

  /** Gives the places in an answer or an event the client's paths and numbering. */
  private localise(body: object): object {
    const { linesStartAt1, columnsStartAt1, pathFormat } = this.client;
    const parts = body as { stackFrames?: Located[]; breakpoints?: Located[]; breakpoint?: Located };
    const { stackFrames = [], breakpoints = [], breakpoint = {} } = parts;
    for (const place of [body as Located, breakpoint, ...breakpoints, ...stackFrames]) {
      if (!place.source?.path) continue;
      const path = this.sources.pathOf(place.source.path);
      place.source = { name: basename(path), path: pathFormat === 'uri' ? pathToFileURL(path).href : path };
      if (place.line && linesStartAt1 === false) place.line--;
      if (place.column && columnsStartAt1 === false) place.column--;
    }
    return body;
  }
}

function folderAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? path
    : refuse(`There is no folder ${path}.`);
}

/** Resolves when the client has disconnected, or has gone. */
export function serveAdapter(input: Readable, output: Writable, surroundings: Surroundings): Promise<void> {
  const { DebugSession, Event, Response } = createRequire(import.meta.url)(
    '@vscode/debugadapter',
  ) as typeof Library;
  return new Promise((end) => {
    const server = new (class extends DebugSession {
      override shutdown(): void {
        adapter.close();
        end();
      }

      protected override dispatchRequest(request: Dap.Request): void {
        const respond = (fields: Partial<Dap.Response>): void =>
          this.sendResponse(Object.assign(new Response(request), fields));
        const reply: Reply = {
          succeed: (body) => respond({ body }),
          fail(message) {
            // An editor shows the failure of an evaluation in its place.
            const showUser = request.command === 'attach' || request.command === 'launch';
            respond({ success: false, message, body: { error: { id: 1, format: message, showUser } } });
          },
        };
        adapter
          .handle(request.command, request.arguments, reply)
          .catch((error: Error) => reply.fail(error.message));
      }
    })();
    const adapter = new Adapter(
      { event: (event, body) => server.sendEvent(new Event(event, body)), end },
      surroundings,
    );
    input.on('end', () => server.shutdown());
    server.start(input, output);
  });
}
