/** Commands that compile and run LPC. They ask the master for no permission. */
import { compileString } from '../../compiler/compile-string.ts';
import { formatDiagnostic } from '../../compiler/host.ts';
import type { CompilerHost } from '../../compiler/host.ts';
import * as configuration from '../../constants/configuration.ts';
import * as driverInfo from '../../constants/driver-info.ts';
import * as interactiveInfo from '../../constants/interactive-info.ts';
import * as lwobjectInfo from '../../constants/lwobject-info.ts';
import * as objectInfo from '../../constants/object-info.ts';
import * as quotas from '../../constants/quotas.ts';
import * as limits from '../../constants/rtlimits.ts';
import * as wizlist from '../../constants/wizlist.ts';
import { protect } from '../../runtime/catch.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { LpcError, raise } from '../../values/error.ts';
import { read } from '../../values/value.ts';
import type { Outcome, Sequel } from '../../world/loading/reloader.ts';
import type { World } from '../../world/world.ts';
import { refuse } from '../command.ts';
import type { Command } from '../command.ts';
import { showValue, valueToJson } from '../lpc-values.ts';
import { traceText } from '../traces.ts';
import { completeObject, findObject, pathOf } from './look-up.ts';

const MOST_OUTPUT = 100_000;

const CONSTANTS = [
  configuration,
  driverInfo,
  interactiveInfo,
  lwobjectInfo,
  objectInfo,
  limits,
  quotas,
  wizlist,
]
  .flatMap((header) => Object.entries<unknown>(header))
  .flatMap(([name, value]): [string, string][] => (typeof value === 'number' ? [[name, `(${value})`]] : []));

/**
 * One evaluation as the master. `output` is what it wrote and what the compiler said. An error becomes a
 * CommandError; it is logged, but the master is not told.
 */
export function asMaster<Result>(
  world: World,
  action: (master: LpcObject) => Result,
): { result: Result; output: string } {
  const { log, compilation, errors } = world;
  let output = '';
  let failure: LpcError | undefined;
  const collect = (text: string): void => void (output += text.slice(0, MOST_OUTPUT - output.length));
  log.listener = collect;
  compilation.listener = (diagnostic): void => collect(formatDiagnostic(diagnostic));
  const result = world.evaluate(() => {
    const outcome = protect(
      () => {
        const master = world.master.object ?? raise('There is no master object.');
        return vm.as(master, () => action(master));
      },
      (error) => (failure = error),
    );
    log.listener = compilation.listener = undefined;
    if (failure?.origin) errors.report(failure, { isCaught: false, shouldLog: true, shouldPublish: false });
    return outcome as Result;
  });
  output = output.replace(/[^\n]$/, '$&\n');
  if (failure) refuse(output + failure.message.trimEnd() + traceText(failure.origin?.trace() ?? []));
  return { result: result as Result, output };
}

/** Gives the compiler's complaints if it fails. */
function compile(world: World, owner: LpcObject, text: string, isBlock: boolean): Closure | string {
  const usual = world.compilation.host(owner.program.name);
  let complaints = '';
  const host: CompilerHost = {
    ...usual,
    macros: new Map([...CONSTANTS, ...usual.macros]),
    autoInclude: () => '',
    verdict: () => true,
    report(diagnostic) {
      if (!diagnostic.isWarning) complaints += formatDiagnostic({ ...diagnostic, file: 'eval' });
    },
  };
  const none = (): undefined => undefined;
  const surroundings = { variable: none, function: none, struct: none, heir: undefined, structs: () => [] };
  const request = { owner, text, parameters: [], isBlock, isAsync: false, detectsEnd: false, surroundings };
  return compileString(request, host)?.closure ?? complaints;
}

function closureOf(world: World, owner: LpcObject, code: string): Closure {
  const expression = compile(world, owner, code.replace(/;$/, ''), false);
  const mayBeStatements = /;|}$|^(return|if|for|foreach|while)\b/.test(code);
  const compiled =
    typeof expression === 'string' && mayBeStatements
      ? compile(world, owner, code.replace(/[^;}]$/, '$&;'), true)
      : expression;
  if (typeof compiled === 'string') throw new LpcError(compiled, null);
  return compiled;
}

export const evaluate: Command = {
  usage: 'eval CODE',
  help: `Runs LPC as the master object, and shows the result. CODE is an expression, or statements with a
"return". It knows the constants for driver_info(), object_info() and their kin, and has the usual limits.

  eval sizeof(users())
  eval object o = clone_object("/obj/torch"); return o->short();`,
  async run(code, { world }) {
    const { result, output } = asMaster(world, (master) => read(closureOf(world, master, code).call([])));
    // As for a player, an answer means that what was stored is on the disk.
    await world.store?.settled();
    return {
      get value() {
        return valueToJson(result);
      },
      text: output + showValue(result),
    };
  },
  complete(word, { world }) {
    const before = word.replace(/\w*$/, '');
    return [...world.efuns.keys(), ...CONSTANTS.map(([name]) => name)].map((name) => before + name);
  },
};

function failureText({ error = '', failed }: Outcome): string {
  const others = failed.length > 1 ? ` and ${failed.length - 1} more` : '';
  return `The new code failed in /${failed[0].name}${others}: ${error.trimEnd()}`;
}

export const update: Command = {
  usage: 'update OBJECT',
  help: `Recompiles a program and its heirs in place. Objects keep their variables, and an error changes
nothing. A file that is not loaded is loaded.`,
  run(given, { world }) {
    if (!given.endsWith('.c') && world.files.exists(given.replace(/^\//, ''))) {
      const answer = world.evaluate(() => world.master.apply('update_file', [given]));
      if (typeof answer === 'string') refuse(answer);
      if (answer) {
        world.log.notice(`Console: Updated ${given}.`);
        return { value: [given], text: `Updated ${given}.` };
      }
    }
    const isNew = !world.objects.find(given) && world.files.exists(`${given.replace(/^\/|\.c$/g, '')}.c`);
    const object = isNew ? undefined : findObject(world, given);
    let outcome = undefined as Outcome | undefined;
    const sequel: Sequel = {
      setUp: (each) => void world.master.call('refresh_object', [each]),
      done: (reached) => void (outcome = reached),
    };
    const { result, output } = asMaster(world, () =>
      object ? world.reloader.recompile(object, sequel) : [world.loader.load(given)],
    );
    if (outcome?.isUndone) refuse(`${failureText(outcome)}\nThe old code is still running.`);
    if (object) world.evaluate(() => world.master.apply('programs_updated', [[...result]]));
    const paths = result.map(({ name }) => `/${name}`);
    const shown = paths.length > 10 ? `${paths[0]} and ${paths.length - 1} heirs` : paths.join(', ');
    const text = `${isNew ? 'Loaded' : 'Updated'} ${shown || pathOf(object)}.`;
    world.log.notice(`Console: ${text}`);
    if (outcome?.error) refuse(`${text}\n${failureText(outcome)}`);
    return { value: paths, text: output + text };
  },
  complete: completeObject,
};
