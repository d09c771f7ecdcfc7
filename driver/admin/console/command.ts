/** What a command of the console is. */
import type { Json } from '../display/json.ts';

/** A command was refused or failed. The message is for the admin. */
export class CommandError extends Error {}

/** One result, for scripts and for people. Only one of the two is asked for, so a getter can spare work. */
export interface Answer {
  readonly value: Json;
  readonly text: string;
}

export interface Command {
  /** The name and then the arguments, as `kick USER`. */
  readonly usage: string;
  /** Its first sentence is shown in the list of commands. */
  readonly help: string;
  /** `argument` is the rest of the line. The host's files are meant against `folder`, the client's. */
  run(argument: string, folder: string): Answer | Promise<Answer>;
  /** The answer of the next world, if the one that ran the command was replaced meanwhile. */
  afterRestart?(): Answer;
  /** What the word that is being typed could be. Those that do not begin with it are dropped. */
  complete?(word: string): Iterable<string>;
}

export function refuse(message: string): never {
  throw new CommandError(message);
}

/** Reads a count that may be left out. */
export function countOf(word: string | undefined, standard: number): number {
  if (!word) return standard;
  return /^\d{1,9}$/.test(word) ? Number(word) : refuse(`'${word}' is no whole number.`);
}
