/** The macros of a program, for an expression that is evaluated in it. Finding them runs no LPC and reads no file. */
import { macrosSoFar } from '../compiler/compile.ts';
import type { MacroFinder } from '../compiler/compile.ts';
import type { Macro } from '../compiler/source/macros.ts';
import type { Program } from '../runtime/program.ts';
import { recipeOf } from '../world/loading/compilation.ts';
import type { Compilation } from '../world/loading/compilation.ts';
import { replayingHost } from '../world/loading/transcript.ts';

const WORD = /[\w\u00aa-\ufefe]+/g;

/** Held weakly, since each has all the tokens of its program. */
const finders = new WeakMap<Program, WeakRef<MacroFinder>>();

function macrosOf(compilation: Pick<Compilation, 'globalsWith'>, program: Program): MacroFinder {
  const known = finders.get(program)?.deref();
  if (known) return known;
  const { text, transcript } = recipeOf(program);
  const host = replayingHost(transcript, {
    inherited: [],
    globalsWith: (simulProgram) => compilation.globalsWith(() => simulProgram),
    report() {},
  });
  const macros = macrosSoFar({ name: program.name, text }, host);
  finders.set(program, new WeakRef(macros));
  return macros;
}

/**
 * A `#define` for each macro that the code uses, directly or not, as it is at the end of the running code's own program.
 * A name in capitals may also be one of the whole object's program, since a base seldom includes what its heirs do.
 */
export function definitionsFor(
  compilation: Pick<Compilation, 'globalsWith'>,
  [own, whole]: readonly [Program, Program],
  code: string,
  isVariable: (name: string) => boolean,
): string {
  const find = (word: string): Macro | undefined =>
    macrosOf(compilation, own).findMacro(word) ??
    (word === word.toUpperCase() ? macrosOf(compilation, whole).findMacro(word) : undefined);
  const words = new Set(code.match(WORD));
  let definitions = '';
  for (const word of words) {
    const macro = /^\d/.test(word) || isVariable(word) ? undefined : find(word);
    if (macro?.definition === undefined) continue;
    const parameters = Array.from({ length: macro.parameterCount ?? 0 }, (_, index) => `__argument${index}`);
    const head = macro.parameterCount === undefined ? word : `${word}(${parameters.join()})`;
    const body = macro.text(parameters);
    definitions += `#ifndef ${word}\n#define ${head} ${body}\n#endif\n`;
    for (const inner of body.match(WORD) ?? []) words.add(inner);
  }
  return definitions;
}
