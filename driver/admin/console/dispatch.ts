/**
 * The console: a client sends lines over a socket, and each gets one reply, in order.
 *
 * This folder knows neither the world nor any command but `help` and `quit`. A command runs between evaluations. Whatever
 * it throws becomes a reply, and no reply holds a character that could steer the admin's terminal. This file leads from
 * the line to its reply.
 */
import { StoreError } from '../../store/error.ts';
import { LpcError } from '../../values/error.ts';
import { SnapshotError } from '../../world/snapshot/error.ts';
import { toJson } from '../display/json.ts';
import { columns, printable } from '../display/text.ts';
import { CommandError, refuse } from './command.ts';
import type { Answer, Command } from './command.ts';
import type { Reply, Request } from './protocol.ts';

const MOST_COMPLETIONS = 1000;

const quit: Command = {
  usage: 'quit',
  help: 'Leaves the console; the game goes on.',
  run: () => ({ value: null, text: '' }),
};

export class Dispatcher {
  private readonly byName: ReadonlyMap<string, Command>;

  /** `commands` are in the order of the help. */
  constructor(
    commands: readonly Command[],
    private readonly warn: (message: string) => void,
  ) {
    const help: Command = {
      usage: 'help [COMMAND]',
      help: 'Lists the commands, or explains one.',
      run: (name) => this.explain(name),
      complete: () => this.byName.keys(),
    };
    this.byName = new Map([...commands, help, quit].map((command) => [command.usage.split(' ')[0], command]));
  }

  /** Never rejects. */
  async answer({ action, line, folder, isRepeated = false }: Request): Promise<Reply> {
    try {
      const result = await (action === 'complete' ? this.complete(line) : this.run(line, folder, isRepeated));
      return { output: action === 'text' ? printable(result.text.trimEnd()) : toJson(result.value) };
    } catch (error) {
      if (
        error instanceof CommandError ||
        error instanceof StoreError ||
        error instanceof LpcError ||
        error instanceof SnapshotError
      )
        return { error: printable(error.message.trimEnd()) };
      this.warn(`Driver bug in the console: ${(error as Error).stack ?? String(error)}`);
      return { error: printable(`Driver bug: ${String(error)}`) };
    }
  }

  private find(name: string): Command {
    return this.byName.get(name) ?? refuse(`There is no command '${name}'. Try "help".`);
  }

  private run(line: string, folder: string, isRepeated: boolean): Answer | Promise<Answer> {
    const [, name, argument] = /^(\S*)\s*(.*)$/s.exec(line.trim()) as RegExpExecArray;
    const command = this.find(name);
    const [, first] = command.usage.split(' ');
    if (argument ? first === undefined : /^[A-Z]/.test(first ?? '')) refuse(`Usage: ${command.usage}`);
    if (!isRepeated) return command.run(argument, folder);
    return command.afterRestart?.() ?? refuse('The driver was restarted before this command had ended.');
  }

  private complete(line: string): Answer {
    const words = line.trimStart().split(/\s+/);
    const word = words[words.length - 1];
    const known = words.length === 1 ? this.byName.keys() : this.byName.get(words[0])?.complete?.(word);
    const fitting = [...new Set(known)].filter((each) => each.startsWith(word) && printable(each) === each);
    fitting.sort();
    // The last one stays, so that the client does not take the others' common start for that of all.
    fitting.splice(MOST_COMPLETIONS - 1, Math.max(0, fitting.length - MOST_COMPLETIONS));
    return { value: fitting, text: '' };
  }

  private explain(name: string): Answer {
    const asked = name ? [this.find(name)] : [...this.byName.values()];
    const text = name
      ? `${asked[0].usage}\n\n${asked[0].help}`
      : columns(asked.map((command) => [command.usage, command.help.replace(/\.\s.*/s, '.')]));
    return { value: asked.map(({ usage, help }) => ({ usage, help })), text };
  }
}
