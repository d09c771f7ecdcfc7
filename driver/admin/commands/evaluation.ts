/** The command that compiles and runs LPC. It asks the master for no permission. */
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
import type { LambdaClosure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { LpcError } from '../../values/error.ts';
import { read } from '../../values/value.ts';
import type { Compilation } from '../../world/loading/compilation.ts';
import type { Lender, LentKind } from '../../world/loading/string-compilation.ts';
import type { WorldStore } from '../../world/outside/world-store.ts';
import type { Command } from '../console/command.ts';
import { asMaster } from './as-master.ts';
import type { MasterAccess } from './as-master.ts';
import { showValue, valueToJson } from './lpc-values.ts';

interface Needs extends MasterAccess {
  readonly compilation: Pick<Compilation, 'listener' | 'host' | 'compileString'>;
  readonly efuns: ReadonlyMap<string, unknown>;
  readonly store: Pick<WorldStore, 'settled'> | undefined;
}

const CONSTANTS = new Map(
  [configuration, driverInfo, interactiveInfo, lwobjectInfo, objectInfo, limits, quotas, wizlist]
    .flatMap((header) => Object.entries<unknown>(header))
    .flatMap(([name, value]): [string, string][] =>
      typeof value === 'number' ? [[name, `(${value})`]] : [],
    ),
);

/** What the debugger adds to the code's surroundings. */
export interface Setting {
  /** Directives that come before the code. */
  readonly prelude?: string;
  readonly usesOwn?: readonly LentKind[];
  readonly lender?: Lender;
  /** True for the first complaint's words alone. */
  readonly isBrief?: boolean;
}

type Compiler = Pick<Needs, 'compilation'>;

/** Gives the compiler's complaints if it fails. */
function compile(
  world: Compiler,
  owner: Self,
  text: string,
  isBlock: boolean,
  setting: Setting,
): LambdaClosure | string {
  const { prelude = '', usesOwn = [], lender, isBrief } = setting;
  const usual = world.compilation.host(owner.program.name);
  let complaints = '';
  const host: CompilerHost = {
    ...usual,
    macros: {
      get: (name) =>
        usual.macros.get(name) ?? (prelude.includes(`#ifndef ${name}\n`) ? undefined : CONSTANTS.get(name)),
    },
    autoInclude: (included) => (included ? '' : prelude),
    verdict: () => true,
    report(diagnostic) {
      if (diagnostic.isWarning) return;
      if (isBrief) complaints ||= diagnostic.message;
      else complaints += formatDiagnostic({ ...diagnostic, file: 'eval' });
    },
  };
  const order = { text, parameters: [], isBlock, isAsync: false, detectsEnd: false, usesOwn };
  return world.compilation.compileString(owner, order, host, lender)?.closure ?? complaints;
}

/** For an expression or for statements. Raises an LPC error if they do not compile. */
export function closureOf(world: Compiler, owner: Self, code: string, setting: Setting = {}): LambdaClosure {
  const expression = compile(world, owner, code.replace(/;$/, ''), false, setting);
  const mayBeStatements = /;|}$|^(return|if|for|foreach|while)\b/.test(code);
  const compiled =
    typeof expression === 'string' && mayBeStatements
      ? compile(world, owner, code.replace(/[^;}]$/, '$&;'), true, setting)
      : expression;
  if (typeof compiled === 'string') throw new LpcError(compiled, null);
  return compiled;
}

export const evaluate = (world: Needs): Command => ({
  usage: 'eval CODE',
  help: `Runs LPC as the master object, and shows the result. CODE is an expression, or statements with a
"return". It knows the constants for driver_info(), object_info() and their kin, and has the usual limits.

  eval sizeof(users())
  eval object o = clone_object("/obj/torch"); return o->short();`,
  async run(code) {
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
  complete(word) {
    const before = word.replace(/\w*$/, '');
    return [...world.efuns.keys(), ...CONSTANTS.keys()].map((name) => before + name);
  },
});
