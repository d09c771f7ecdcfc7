/** `mudlark import`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { printable } from '../../admin/display/text.ts';
import { ImportError } from '../../importer/area.ts';
import { planImport, writeFiles } from '../../importer/plan.ts';
import type { Plan } from '../../importer/plan.ts';
import { areaFiles, readAreaFile } from '../../importer/reading/files.ts';
import { Tally } from '../../importer/tally.ts';
import { domainOf } from '../../importer/writing/domain.ts';
import { isSystemError } from '../../world/files/files.ts';
import { UsageError } from '../arguments.ts';
import { counted } from '../check.ts';
import { runSubcommand } from '../subcommand.ts';
import type { Subcommand } from '../subcommand.ts';
import { findWorld } from '../world-settings.ts';
import { mendPrograms } from './mending.ts';

const MOST_LISTED = 20;
const FILES_A_STEP = 2000;

interface Settings {
  readonly paths: string[];
  readonly overwritten: string[];
  readonly say: (line: string) => void;
  domain?: string;
  world?: string;
  overwritesAll: boolean;
  isDryRun: boolean;
}

function worldOf(given: string | undefined): string {
  const world = findWorld(given);
  if (!world || (given && world !== resolve(given)))
    throw new UsageError(
      given ? `There is no world in ${given}.` : 'There is no world here. Name one with --world.',
    );
  if (!existsSync(join(world, 'mudlib/include/imported.h')))
    throw new ImportError(
      'The mudlib of this world has no bases for imported areas. Run "mudlark upgrade" first.',
    );
  return world;
}

/** By the world's own tables, to which its builders may have added. */
function spellsOf(world: string): (name: string) => boolean {
  const folder = join(world, 'mudlib/daemons/rules');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /spell.*\.c$/.test(name)) : [];
  const tables = names.map((name) => readFileSync(join(folder, name), 'utf8')).join();
  return (name) => tables.includes(`"${name}"`) || tables.includes(`"${name.replace(/ breath$/, '')}":`);
}

function listed(names: readonly string[]): string[] {
  const more = names.length > MOST_LISTED ? [`and ${names.length - MOST_LISTED} more`] : [];
  return [...names.slice(0, MOST_LISTED), ...more].map((line) => `  ${line}`);
}

function report({ isDryRun }: Settings, domain: string, plan: Plan, tally: Tally): string[] {
  const lacking = tally.describeLacking();
  const removed =
    plan.removals.length > 0 ? `, and ${isDryRun ? 'remove' : 'removed'} ${plan.removals.length}` : '';
  return [
    '',
    `${isDryRun ? 'Would make' : 'Made'} ${tally.describeMade()}.`,
    `${isDryRun ? 'Would write' : 'Wrote'} ${counted(plan.writes.size, 'file')} in mudlib/domains/${domain}${removed}.`,
    ...(lacking.length > 0 ? ['', 'Without a counterpart here:', ...listed(lacking)] : []),
    ...(plan.kept.length > 0
      ? [
          '',
          `Kept ${counted(plan.kept.length, 'edited file')}. --take PATH or --force overwrites:`,
          ...listed(plan.kept),
        ]
      : []),
  ];
}

function importInto(world: string, domain: string, settings: Settings): number {
  const { say } = settings;
  const files = [...new Set(settings.paths.flatMap(areaFiles))];
  const areas = files.flatMap((file, index) => {
    say(`[${index + 1}/${files.length}] Reading ${basename(file)}`);
    return readAreaFile(file);
  });
  const tally = new Tally();
  const folder = join(world, 'mudlib/domains', domain);
  const taken = settings.overwritten.flatMap((path) => [resolve(path), resolve(folder, path)]);
  const plan = planImport(
    folder,
    domainOf(areas, tally, spellsOf(world)),
    (name) => settings.overwritesAll || taken.some((path) => `${join(folder, name)}/`.startsWith(`${path}/`)),
  );
  let errors: string[] = [];
  if (!settings.isDryRun) {
    let count = 0;
    writeFiles(plan, plan.writes, () => {
      if (++count % FILES_A_STEP === 0) say(`[${count}/${plan.writes.size}] Writing`);
    });
    if ([...plan.writes.keys()].some((name) => name.endsWith('.prog'))) say('Checking the mobprogs');
    errors = mendPrograms(world, domain, plan, tally);
  }
  report(settings, domain, plan, tally).forEach(say);
  if (errors.length > 0) ['', 'These need mending by hand:', ...listed(errors)].forEach(say);
  const rooms = areas.flatMap((area) => area.rooms.map(({ vnum }) => vnum));
  // ROM's players begin in 3001.
  if (rooms.length > 0 && !settings.isDryRun)
    [
      '',
      `In the game, a wizard gets there with "goto ${domain}:${rooms.includes(3001) ? 3001 : rooms[0]}".`,
    ].forEach(say);
  return errors.length > 0 ? 2 : 0;
}

async function run(settings: Settings): Promise<number> {
  const { domain, paths } = settings;
  if (paths.length === 0) throw new UsageError('Name an .are file, a folder or an area.lst.');
  if (domain === undefined) throw new UsageError('Name the domain to write, with --domain NAME.');
  if (!/^[a-z][a-z0-9_]{0,29}$/.test(domain) || domain === 'secure')
    throw new UsageError('A domain has up to 30 small letters, digits and underscores, and is not "secure".');
  try {
    return importInto(worldOf(settings.world), domain, settings);
  } catch (error) {
    if (error instanceof ImportError)
      throw new ImportError(`${printable(error.message)}\nNothing was written.`);
    if (isSystemError(error)) throw new ImportError(`Cannot go on: ${printable(error.message)}.`);
    throw error;
  }
}

const IMPORT: Subcommand<Settings> = {
  usage: 'import PATH... --domain NAME [options]',
  summary: `Writes the areas of ROM 2.4 or Merc 2 into a domain, as LPC and mobprogs that you can go on editing.
PATH is an .are file, a folder or an area.lst. The game may be running. Files that you have edited stay.
Exit codes: 0 if it is done; 1 on a refusal; 2 if a mobprog needs mending by hand.`,
  options: [
    {
      names: ['--domain'],
      value: 'NAME',
      help: 'The folder in mudlib/domains to write.',
      apply: (settings, name) => (settings.domain = name),
    },
    {
      names: ['--world'],
      value: 'DIR',
      help: 'The world. Default: the one around the current folder.',
      apply: (settings, folder) => (settings.world = folder),
    },
    {
      names: ['-n', '--dry-run'],
      help: 'Only show what would be made.',
      apply: (settings) => (settings.isDryRun = true),
    },
    {
      names: ['--take'],
      value: 'PATH',
      help: 'Overwrite an edited file, or those in a folder.',
      apply: ({ overwritten }, path) => overwritten.push(path),
    },
    {
      names: ['--force'],
      help: 'Overwrite all edited files of these areas.',
      apply: (settings) => (settings.overwritesAll = true),
    },
  ],
  takeOperand: ({ paths }, path) => void paths.push(path),
  run,
};

export function importAreas(
  args: readonly string[],
  print = (text: string): void => void process.stdout.write(text),
): Promise<number> {
  const say = (line: string): void => print(`${printable(line)}\n`);
  return runSubcommand(
    IMPORT,
    { paths: [], overwritten: [], say, overwritesAll: false, isDryRun: false },
    args,
    print,
  );
}
