/** The macros of a program, for an expression that is evaluated in it. Finding them runs no LPC and reads no file. */
import { macrosSoFar } from '../compiler/compile.ts';
import type { MacroFinder } from '../compiler/compile.ts';
import type { Program } from '../runtime/program.ts';
import { recipeOf } from '../world/loading/compilation.ts';
import type { Compilation } from '../world/loading/compilation.ts';
import { replayingHost } from '../world/loading/transcript.ts';

const WORD = /[\w\u00aa-\ufefe]+/g;

/** Only those of the latest program, since each holds all its tokens. */
let latest: WeakRef<{ program: Program; macros: MacroFinder }> | undefined;

function macrosOf(compilation: Pick<Compilation, 'globalsWith'>, program: Program): MacroFinder {
  const known = latest?.deref();
  if (known?.program === program) return known.macros;
  const { text, transcript } = recipeOf(program);
  const host = replayingHost(transcript, {
    inherited: [],
    globalsWith: (simulProgram) => compilation.globalsWith(() => simulProgram),
    report() {},
  });
  const macros = macrosSoFar({ name: program.name, text }, host);
  latest = new WeakRef({ program, macros });
  return macros;
}

/** A `#define` for each macro that the code uses, directly or not, as it is at the program's end. */
export function definitionsFor(
  compilation: Pick<Compilation, 'globalsWith'>,
  program: Program,
  code: string,
  isVariable: (name: string) => boolean,
): string {
  const words = new Set(code.match(WORD));
  let definitions = '';
  for (const word of words) {
    const macro =
      /^\d/.test(word) || isVariable(word) ? undefined : macrosOf(compilation, program).findMacro(word);
    if (macro?.definition === undefined) continue;
    const parameters = Array.from({ length: macro.parameterCount ?? 0 }, (_, index) => `__argument${index}`);
    const head = macro.parameterCount === undefined ? word : `${word}(${parameters.join()})`;
    const body = macro.text(parameters);
    definitions += `#ifndef ${word}\n#define ${head} ${body}\n#endif\n`;
    for (const inner of body.match(WORD) ?? []) words.add(inner);
  }
  return definitions;
}
