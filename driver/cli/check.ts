/** `mudlark check`. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Checker } from '../admin/check/checker.ts';
import type { Findings } from '../admin/check/checker.ts';
import { toJson } from '../admin/display/json.ts';
import { printable } from '../admin/display/text.ts';
import type { Row } from '../admin/display/text.ts';
import type { Diagnostic } from '../compiler/host.ts';
import type { WorldConfig } from '../world/config.ts';
import { isSystemError } from '../world/files/files.ts';
import { BootError } from '../world/running/boot-error.ts';
import { UsageError } from './arguments.ts';
import type { Option } from './arguments.ts';
import { IGNORED_OPTIONS, OPTION_GROUPS, readInvocation } from './options.ts';
import type { Invocation } from './options.ts';
import { readEnvironment } from './outside-settings.ts';
import { runSubcommand } from './subcommand.ts';
import type { Subcommand } from './subcommand.ts';
import { findWorld, readWorld } from './world-settings.ts';

interface Settings {
  readonly paths: string[];
  /** Options of the driver. */
  readonly passed: string[];
  isJson: boolean;
  isStrict: boolean;
}

const SHOWN_OPTIONS = ['--mudlib', '--master', '--compat', '--define'];

/** A start script's options all work, so that the check sees what the driver would. */
export const DRIVER_OPTIONS = [...OPTION_GROUPS.flatMap(({ options }) => options), ...IGNORED_OPTIONS]
  .filter(({ names }) => !names.includes('--help') && !names.includes('--version'))
  .map(({ names, value, help }): Option<Pick<Settings, 'passed'>> => {
    const name = names[names.length - 1];
    return {
      names,
      value,
      help: SHOWN_OPTIONS.includes(name) ? help.replace(/ Default: the current one.$/, '') : '',
      apply: ({ passed }, given) => passed.push(name, ...(value ? [given] : [])),
    };
  });

export function invocationOf({ paths, passed }: Pick<Settings, 'paths' | 'passed'>): Invocation {
  const world = passed.includes('--mudlib') ? undefined : (findWorld() ?? findWorld(paths[0]));
  return world === undefined ? readInvocation(passed) : readWorld(world, new Map(), passed);
}

/** The name within the mudlib of a file or folder that exists there. */
function nameWithin(mudlib: string, path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  return [relative(mudlib, path), relative(realpathSync(mudlib), realpathSync(path))]
    .find((name) => name.split(sep)[0] !== '..' && !isAbsolute(name))
    ?.replaceAll(sep, '/');
}

/** Hidden files are passed over, and links to folders, which could form a circle. */
function filesBelow(mudlib: string, folder: string): string[] {
  return readdirSync(join(mudlib, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = folder ? `${folder}/${entry.name}` : entry.name;
    if (entry.name.startsWith('.')) return [];
    if (!entry.isDirectory()) return [name];
    // A name that is no UTF-8 leads nowhere once it is decoded, for LPC too.
    return name.includes('\ufffd') && !existsSync(join(mudlib, name)) ? [] : filesBelow(mudlib, name);
  });
}

/** `given` is a path of the host, or else one as LPC would write it. */
function sourcesAt(mudlib: string, given: string, extensions: readonly string[]): string[] {
  if (resolve(given) === dirname(mudlib) && findWorld(given) === dirname(mudlib))
    return sourcesAt(mudlib, mudlib, extensions);
  const name = [resolve(given), join(mudlib, given), join(mudlib, `${given}.c`)]
    .map((path) => nameWithin(mudlib, path))
    .find((each) => each !== undefined);
  if (name === undefined)
    throw new UsageError(
      `${given} is ${existsSync(given) ? 'outside' : 'no file or folder of'} the mudlib ${mudlib}.`,
    );
  const isSource = (file: string): boolean => extensions.some((extension) => file.endsWith(extension));
  if (statSync(join(mudlib, name)).isDirectory()) return filesBelow(mudlib, name).filter(isSource).sort();
  if (isSource(name)) return [name];
  throw new UsageError(`${given} is no ${extensions.join(' or ')} file. Check a file that includes it.`);
}

export function allSources(
  mudlib: string,
  paths: readonly string[],
  extensions: readonly string[],
): string[] {
  try {
    return [
      ...new Set((paths.length ? paths : [mudlib]).flatMap((path) => sourcesAt(mudlib, path, extensions))),
    ];
  } catch (error) {
    throw isSystemError(error) ? new BootError(`Cannot list the files: ${error.message}.`) : error;
  }
}

/** Without `paths`, all of it. */
export function checkMudlib(config: WorldConfig, paths: readonly string[] = []): Findings {
  readEnvironment(config);
  return new Checker(config).run((extensions) => allSources(config.mudlib, paths, extensions));
}

function rowsOf(diagnostics: readonly Diagnostic[], mudlib: string): Row[] {
  return diagnostics.map(({ file, line, column, isWarning, message }) => {
    const path = join(mudlib, file);
    const near = relative('.', path);
    const severity = isWarning ? 'warning' : 'error';
    return { file: near.startsWith('..') ? path : near, line, column, severity, message: message.trim() };
  });
}

export function diagnosticLines(diagnostics: readonly Diagnostic[], mudlib: string): string[] {
  return rowsOf(diagnostics, mudlib).map(({ file, line, column, severity, message }) =>
    printable(`${file}:${line}:${column}: ${severity}: ${message}`.replaceAll('\n', ' ')),
  );
}

function print(diagnostics: readonly Diagnostic[], mudlib: string, isJson: boolean): void {
  const lines = isJson ? [toJson(rowsOf(diagnostics, mudlib))] : diagnosticLines(diagnostics, mudlib);
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const CHECK: Subcommand<Settings> = {
  usage: 'check [options] [FILE|DIR...]',
  summary: `Compiles LPC against the world around the current folder, or the mudlib of -m, and prints
"file:line:column: message". It opens no port and changes no file. Errors give the exit code 1.
It also takes the kinds of file that the master can check, such as .prog and .npc.
Without a file it checks the whole mudlib. All options of the driver are taken.`,
  options: [
    { names: ['--json'], help: 'Print one JSON array.', apply: (settings) => (settings.isJson = true) },
    { names: ['--strict'], help: 'Fail on warnings too.', apply: (settings) => (settings.isStrict = true) },
    ...DRIVER_OPTIONS,
  ],
  takeOperand: ({ paths }, word) => paths.push(word),
  async run(settings) {
    const { config } = invocationOf(settings);
    const { fileCount, diagnostics, trouble, isComplete } = checkMudlib(config, settings.paths);
    print(diagnostics, config.mudlib, settings.isJson);
    if (trouble) process.stderr.write(`mudlark: ${printable(trouble)}\n`);
    if (!isComplete) return 1;
    const warnings = diagnostics.filter(({ isWarning }) => isWarning).length;
    const errors = diagnostics.length - warnings;
    const summary = `${counted(fileCount, 'file')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
    if (!settings.isJson) process.stderr.write(`${summary}\n`);
    return Number(errors > 0 || (settings.isStrict && warnings > 0));
  },
};

export function check(args: readonly string[]): Promise<number> {
  return runSubcommand(CHECK, { paths: [], passed: [], isJson: false, isStrict: false }, args);
}
