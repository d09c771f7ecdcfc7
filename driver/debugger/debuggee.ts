/** The process in which the tests of a `launch` run. Its adapter is at the other end of a descriptor. */
import { rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { resolve } from 'node:path';
import type { Visit } from '../runtime/probes.ts';
import type { World } from '../world/world.ts';
import { Channel } from './channel.ts';
import { PROTOCOL } from './protocol.ts';
import type { Invitation } from './protocol.ts';
import { Session } from './session.ts';

export const CHANNEL_DESCRIPTOR = 3;

export interface Launch {
  /** For `mudlark test`. */
  readonly args: readonly string[];
  readonly stopOnEntry: boolean;
  readonly noDebug: boolean;
  /** The process's folder for temporary files, which must not outlast it. */
  readonly scratch: string;
}

export type TestRunner = (
  args: readonly string[],
  hooks: { output(text: string): void; beforeTests(world: World): Promise<void> },
) => Promise<number>;

function isInTest({ probed: { definition } }: Visit): boolean {
  return definition.name.startsWith('test_') && definition.program?.name.endsWith('_test.c') === true;
}

/** Gives the exit code. */
export async function runDebuggee(launch: Launch, runTests: TestRunner): Promise<number> {
  const channel = new Channel(new Socket({ fd: CHANNEL_DESCRIPTOR }));
  let onConfigured!: () => void;
  const configured = new Promise<void>((done) => (onConfigured = done));
  const session = new Session(channel, {
    alwaysProbes: !launch.noDebug,
    onConfigured,
    onEnd() {
      rmSync(launch.scratch, { recursive: true, force: true });
      process.exit(1);
    },
  });
  let isFirst = true;
  const exitCode = await runTests(launch.args, {
    output: (output) => channel.send({ event: 'output', body: { category: 'stdout', output } }),
    async beforeTests(world) {
      if (!launch.noDebug) session.watch(world);
      // The next test's world boots at full speed, and meets no breakpoint.
      void world.finished.then(() => session.watch(undefined));
      if (!isFirst) return;
      isFirst = false;
      const invitation: Invitation = { protocol: PROTOCOL, mudlib: resolve(world.config.mudlib) };
      channel.send({ event: 'ready', body: invitation });
      await configured;
      if (launch.stopOnEntry && !launch.noDebug) session.stopAtFirst(isInTest);
    },
  });
  channel.waitUntil(() => channel.backlog === 0);
  return exitCode;
}
