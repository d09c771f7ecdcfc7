/** The entry point of the supervisor's bundle, which `bin/mudlark` tries first if the arguments may ask for one. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Supervisor } from '../supervisor/supervisor.ts';
import { parseArguments, UsageError } from './arguments.ts';
import type { Option } from './arguments.ts';
import { tuneForRelaying, tuneForSmallness } from './engine/tuning.ts';
import { descriptorPasswords, passwordSource } from './option-values.ts';
import { IGNORED_OPTIONS, OPTION_GROUPS } from './options.ts';

const QUESTIONS = ['--help', '--longhelp', '--options', '--version'];

/** The options by their long names. Their values are for the world to judge. */
function optionsIn(args: readonly string[]): [name: string, value: string][] {
  const found: [string, string][] = [];
  const options = [
    ...OPTION_GROUPS.flatMap((group) => group.options),
    ...IGNORED_OPTIONS,
    { names: ['--port'], value: 'PORT' },
  ].map(({ names, value }): Option<null> => ({
    names,
    value,
    help: '',
    apply: (_, given) => found.push([names.at(-1) as string, given]),
  }));
  const locate = (_: null, file: string): string => {
    const inMudlib = resolve(...found.flatMap(([name, folder]) => (name === '--mudlib' ? folder : [])), file);
    return args[0] !== 'start' && existsSync(inMudlib) ? inMudlib : file;
  };
  parseArguments(args, { options, takeOperand() {}, locate }, null);
  return found;
}

function wantsSupervisor(args: readonly string[]): boolean {
  const isStart = args[0] === 'start';
  if (!isStart && /^[a-z]+$/.test(args[0])) return false;
  const options = optionsIn(args);
  const [choice] = options.findLast(([name]) => /^--(no-)?supervise$/.test(name)) ?? [];
  if ((choice ? choice !== '--supervise' : !isStart) || options.some(([name]) => QUESTIONS.includes(name)))
    return false;
  // A descriptor can be read only once, and each world needs the password.
  for (const [name, source] of options) if (name === '--tls-password') passwordSource(source, () => '.');
  return true;
}

async function supervise(): Promise<void> {
  tuneForSmallness();
  for (const output of [process.stdout, process.stderr]) output.on('error', () => {});
  const { code, signal } = await new Supervisor([...descriptorPasswords], tuneForRelaying).run();
  if (signal) process.kill(process.pid, signal);
  process.exit(code !== null && code >= 0 ? code : 1);
}

/** False if the driver is to run in this process, where it also reports a mistake in the arguments. */
export function launch(args: readonly string[]): boolean {
  try {
    if (!wantsSupervisor(args)) return false;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
  void supervise();
  return true;
}
