/** What the subcommands share: their arguments, `--help` and `--version`. */
import { parseArguments } from './arguments.ts';
import type { Option } from './arguments.ts';
import { describeOption, informationText } from './help.ts';

export interface Subcommand<Settings> {
  /** What follows `mudlark`, as `check [options] FILE...`. */
  readonly usage: string;
  readonly summary: string;
  /** Those without a help text are not listed. */
  readonly options: readonly Option<Settings>[];
  takeOperand(settings: Settings, word: string): void;
  /** Gives the exit code. */
  run(settings: Settings): Promise<number>;
}

/** Reads the arguments into `settings`, and runs the command unless they only ask about it. */
export async function runSubcommand<Settings>(
  command: Subcommand<Settings>,
  settings: Settings,
  args: readonly string[],
  print = (text: string): void => void process.stdout.write(text),
): Promise<number> {
  let information: string | undefined;
  const help = (): string =>
    `Usage: mudlark ${command.usage}\n\n${command.summary}\n\n${options
      .filter((option) => option.help)
      .map(describeOption)
      .join('')}`;
  const options: Option<Settings>[] = [
    ...command.options,
    { names: ['-h', '--help'], help: 'Show this help.', apply: () => (information ??= help()) },
    {
      names: ['-V', '--version'],
      help: 'Show the version.',
      apply: () => (information ??= informationText('version')),
    },
  ];
  parseArguments(args, { options, takeOperand: command.takeOperand, locate: (_, file) => file }, settings);
  if (information === undefined) return command.run(settings);
  print(information);
  return 0;
}
