/** An editor's side of `mudlark debug`, on Microsoft's client for tests of adapters. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { onTestFinished } from 'vitest';
import { BRIEF_MUDLARK } from '../support/driver.ts';

export class Editor extends DebugClient {
  readonly adapter = spawn(process.execPath, [...BRIEF_MUDLARK, 'debug'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  readonly exited = once(this.adapter, 'close');
  output = '';
  /** Of the latest stop, innermost first. */
  frames: Dap.StackFrame[] = [];
  private readonly events: Dap.Event[] = [];

  /** `mudlib` is the folder in which the editor has the files. */
  constructor(readonly mudlib: string) {
    super('', '', 'mudlark');
    this.defaultTimeout = 50_000;
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on('output', ({ body }) => (this.output += body.output));
    for (const name of ['initialized', 'stopped', 'breakpoint', 'exited', 'terminated'])
      this.on(name, (event) => this.events.push(event));
    onTestFinished(async () => {
      this.adapter.stdin.on('error', () => {}).end();
      await this.exited;
    });
  }

  static async attach(mudlib: string, args: object): Promise<Editor> {
    const editor = new Editor(mudlib);
    await editor.initializeRequest();
    await editor.attachRequest(args);
    await editor.event('initialized');
    await editor.configurationDoneRequest();
    return editor;
  }

  /** Takes the next event of its kind, even if that has come already. */
  async event(name: string) {
    if (!this.events.some(({ event }) => event === name)) await this.waitForEvent(name);
    const index = this.events.findIndex(({ event }) => event === name);
    return this.events.splice(index, 1)[0].body;
  }

  async breakAt(file: string, ...wanted: (number | Dap.SourceBreakpoint)[]) {
    const breakpoints = wanted.map((each) => (typeof each === 'number' ? { line: each } : each));
    const source = { path: join(this.mudlib, file) };
    return (await this.setBreakpointsRequest({ source, breakpoints })).body.breakpoints;
  }

  /** The reason and the stack, as `step: inner file.c:3 < outer file.c:9`. */
  async stopped(): Promise<string> {
    const { reason, threadId } = await this.event('stopped');
    this.frames = (await this.stackTraceRequest({ threadId })).body.stackFrames;
    const calls = this.frames.map(({ name, source, line }) =>
      source ? `${name} ${source.path?.replace(`${this.mudlib}/`, '')}:${line}` : name,
    );
    return `${reason}: ${calls.join(' < ')}`;
  }

  /** Gives the next stop's innermost call, without the reason. */
  async step(command: 'next' | 'stepIn' | 'stepOut' | 'continue'): Promise<string> {
    await this.send(command, { threadId: 1 });
    return (await this.stopped()).replace(/^\w+: | < .*/g, '');
  }

  go() {
    return this.continueRequest({ threadId: 1 });
  }

  async scope(name: string, frame = 0): Promise<number> {
    const { scopes } = (await this.scopesRequest({ frameId: this.frames[frame].id })).body;
    return scopes.find((scope) => scope.name === name)?.variablesReference as number;
  }

  async list(variablesReference: number, page = {}) {
    const { variables } = (await this.variablesRequest({ variablesReference, ...page })).body;
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async variables(scope: string, frame = 0) {
    return this.list(await this.scope(scope, frame));
  }

  async value(expression: string, frame = 0): Promise<string> {
    return (await this.evaluateRequest({ expression, frameId: this.frames[frame]?.id })).body.result;
  }
}
