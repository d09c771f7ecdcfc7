/** The texts of `--help`, `--longhelp`, `--options` and `--version`. */
import { defaultConfig } from '../world/config.ts';
import type { Option } from './arguments.ts';
import { VERSION } from './installation.ts';
import { IGNORED_OPTIONS, OPTION_GROUPS, STANDARD_PORT } from './options.ts';
import type { Invocation } from './options.ts';

const TITLE = `Mudlark ${VERSION}, an LPMud driver for the mudlibs of LDMud 3.6.8\n`;
const USAGE = `${TITLE}
Usage: mudlark init DIR               Make a world.
       mudlark start [DIR]            Run it.
       mudlark upgrade [DIR]          Give it the newest mudlib, and keep your edits.
       mudlark import PATH --domain D Bring in the areas of ROM or Merc.
       mudlark console [DIR]          Watch and steer a running driver.
       mudlark check FILE|DIR...      Compile LPC without running it.
       mudlark test [FILE|DIR]...     Run the tests of an area.
       mudlark lsp, debug             Serve an editor: the language, and the debugger.
       mudlark backup, restore        Copy the store to a file, and back.
       mudlark [options] [port...]    Run any mudlib, with LDMud's options.

Each command has its own --help.
A port is 4242, 127.0.0.1:4242 or [::1]:4242. Default: ${STANDARD_PORT} on all addresses.
`;
const USUAL =
  '--mudlib --master --compat --define --eval-cost --hostaddr --udp --tls-port --web-port --store --debug-file --longhelp --version';
const ARGS = { names: ['--args'], value: 'FILE', help: 'Read more arguments from the file.' };
const HELP_COLUMN = 34;

function usageOf({ names, value }: Pick<Option<Invocation>, 'names' | 'value'>): string {
  return `  ${names.join(', ')}${value ? ` ${value}` : ''}`;
}

export function describeOption(option: Omit<Option<Invocation>, 'apply'>): string {
  const usage = usageOf(option);
  const head = usage.length < HELP_COLUMN ? usage : `${usage}\n${' '.repeat(HELP_COLUMN)}`;
  return `${head.padEnd(HELP_COLUMN)}${option.help}\n`;
}

function shortHelp(): string {
  const options = OPTION_GROUPS.flatMap((group) => group.options);
  const usual = USUAL.split(' ').flatMap((name) => options.filter(({ names }) => names.includes(name)));
  return `${USAGE}\n${[ARGS, ...usual].map(describeOption).join('')}`;
}

function longHelp(): string {
  const groups = OPTION_GROUPS.map(
    ({ title, options }) => `\n${title}:\n${options.map(describeOption).join('')}`,
  );
  const ignored = IGNORED_OPTIONS.map(usageOf).join('\n');
  return `${USAGE}Files are relative to the mudlib.\n\n${describeOption(ARGS)}${groups.join('')}\nAccepted for LDMud's start scripts, without effect:\n${ignored}\n`;
}

function defaults(): string {
  const { limits, net, ...config } = defaultConfig();
  const rows = Object.entries({
    Runtime: `Node.js ${process.versions.node}`,
    Mode: 'plain',
    'Master object': config.master,
    Ports: `${STANDARD_PORT}, UDP ${config.udpPort}`,
    Packages: 'PCRE, MCCP, TLS, IPv6, JSON, XML, SQLite; if configured, MySQL, PostgreSQL, ERQ',
    'Eval cost': limits.evalCost,
    'Call depth': config.callDepth,
    'Array size': limits.arraySize,
    'Mapping size': `${limits.mappingSize}, ${limits.mappingKeys} keys`,
    'File access': `${limits.fileSize} bytes of text, ${limits.bytesPerCall} raw`,
    Connections: `${net.maxConnections}, ${net.maxPerAddress} from one address`,
    Input: `${net.maxLine} bytes a line, ${net.maxSubnegotiation} a subnegotiation, ${net.maxQueuedInput} queued`,
    'Write buffer': `${net.maxWriteBuffer} bytes`,
    'Heart beat': `${config.heartBeatInterval} s, alarm ${config.alarmTime} s`,
    Reset: `${config.resetTime} s, clean-up ${config.cleanUpTime} s`,
  });
  return `${TITLE}\n${rows.map(([name, value]) => `${name.padStart(15)}: ${value}\n`).join('')}`;
}

export function informationText(request: NonNullable<Invocation['request']>): string {
  return { help: shortHelp, longhelp: longHelp, options: defaults, version: () => TITLE }[request]();
}
