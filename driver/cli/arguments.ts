/**
 * LDMud's syntax for arguments: `-fword`, `-f word`, `-eN`, `--funcall=word` and `--FUNCALL word` all work,
 * `--` ends the options, and `--args file` stands for the words in that file.
 */
import { readFileSync } from 'node:fs';
import { decodeDetected } from '../world/files/detect-encoding.ts';

/** A mistake on the command line. The message is for the admin. */
export class UsageError extends Error {}

export interface Option<Target> {
  /** With their dashes, the usual long one last. */
  readonly names: readonly string[];
  /** What the help calls the option's value. Undefined if it takes none. */
  readonly value?: string;
  readonly help: string;
  /** True if the value may hold a password, so that no message shows it. */
  readonly isSecret?: boolean;
  /** Throws a UsageError that says what the value should be. */
  readonly apply: (target: Target, value: string) => void;
}

export interface Syntax<Target> {
  readonly options: readonly Option<Target>[];
  takeOperand(target: Target, word: string): void;
  /** The path of the file that `--args` names. */
  locate(target: Target, file: string): string;
}

const DEEPEST_FILES = 16;

/** Double quotes keep a word together, and a `#` by itself begins a comment. */
export function wordsOf(text: string, file: string): string[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const words: string[] = [];
    for (const [word] of line.matchAll(/(?:"[^"]*"|[^\s"])+|"/g)) {
      if (word === '#' || (word[0] === '#' && words.length === 0)) break;
      if (word === '"') throw new UsageError(`${file} line ${index + 1}: a quoted string does not end.`);
      // In -DNAME="text" the quotes belong to the macro.
      words.push(/^"[^"]*"$/.test(word) ? word.slice(1, -1) : word.replace(/^(--[\w-]+=)"([^"]*)"$/, '$1$2'));
    }
    return words;
  });
}

function readWords(path: string): string[] {
  let data: Buffer;
  try {
    data = readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read the file of --args: ${(error as Error).message}.`);
  }
  return wordsOf(decodeDetected(data), path);
}

export function parseArguments<Target>(
  args: readonly string[],
  syntax: Syntax<Target>,
  target: Target,
  depth = 0,
): void {
  const fromFile: Option<Target> = {
    names: ['--args'],
    value: 'FILE',
    help: '',
    apply(_, file) {
      if (depth >= DEEPEST_FILES) throw new UsageError(`${file} seems to name itself in --args.`);
      parseArguments(readWords(syntax.locate(target, file)), syntax, target, depth + 1);
    },
  };
  const words = [...args];

  function find(name: string): Option<Target> {
    const option = [fromFile, ...syntax.options].find(({ names }) => names.includes(name));
    if (!option) throw new UsageError(`Unknown option '${name}'.`);
    return option;
  }

  function use(option: Option<Target>, name: string, attached: string | undefined): void {
    if (!option.value && attached !== undefined) throw new UsageError(`Option '${name}' takes no value.`);
    const value = option.value ? (attached ?? words.shift()) : '';
    if (value === undefined) throw new UsageError(`Option '${name}' needs a value: ${option.value}.`);
    try {
      option.apply(target, value);
    } catch (error) {
      if (!(error instanceof UsageError) || option === fromFile) throw error;
      throw new UsageError(`Bad value ${option.isSecret ? '' : `'${value}' `}for ${name}: ${error.message}`);
    }
  }

  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--') {
      for (const operand of words.splice(0)) syntax.takeOperand(target, operand);
    } else if (word.startsWith('--')) {
      const [, name, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) as RegExpExecArray;
      use(find(name.toLowerCase()), name, attached);
    } else if (word.length > 1 && word[0] === '-') {
      for (let index = 1; index < word.length; index++) {
        const name = `-${word[index]}`;
        const option = find(name);
        const rest = word.slice(index + 1);
        use(option, name, option.value && rest ? rest.replace(/^=/, '') : undefined);
        if (option.value) break;
      }
    } else {
      syntax.takeOperand(target, word);
    }
  }
}
