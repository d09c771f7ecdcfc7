/** `inherit`, and the conflicts between inherited programs. */
import { NO_MODIFIERS } from '../../runtime/program.ts';
import type { Inherit, Modifiers, Program, Visibility } from '../../runtime/program.ts';
import { CompileAbort } from '../source/token-stream.ts';
import type { ModifierList, ScopedModifiers } from '../syntax/ast.ts';
import type { Unit } from './unit.ts';

const MOST_INHERITED_PROGRAMS = 5000;

/** `static` is a visibility for a function, and the old word for `nosave` for a variable. */
export function modifiersOf(
  { visibility, flags }: ModifierList,
  isFunction: boolean,
  fallback: Visibility = 'visible',
): Modifiers {
  if (flags.size === 0 && (visibility ?? fallback) === 'visible') return NO_MODIFIERS;
  return {
    visibility: visibility ?? (isFunction && flags.has('static') ? 'static' : fallback),
    nomask: flags.has('nomask'),
    nosave: !isFunction && (flags.has('nosave') || flags.has('static')),
    varargs: flags.has('varargs'),
    deprecated: flags.has('deprecated'),
  };
}

export function checkInherit(unit: Unit, at: number, name: string, modifiers: ScopedModifiers): void {
  const { program, stream } = unit;
  const found = unit.host.inherit(name);
  if ('error' in found || program.blocks.length + found.blocks.length > MOST_INHERITED_PROGRAMS) {
    stream.error(at, 'error' in found ? found.error : 'Too many inherited programs');
    if (stream.isTolerant) return;
    throw new CompileAbort();
  }
  if (found.traits.noInherit)
    stream.error(at, `Illegal to inherit an object which sets '#pragma no_inherit'`);
  if (found.traits.needsRegularObject) {
    program.traits.needsRegularObject = true;
    if (unit.pragmas(at).warnLightweight)
      stream.warning(at, `Inheriting '${found.name}', which is not suitable for lightweight objects`);
  }
  const inherit: Inherit = {
    program: found,
    isVirtual: modifiers.variables.flags.has('virtual') || modifiers.functions.flags.has('virtual'),
    functions: modifiersOf(modifiers.functions, true),
    variables: modifiersOf(modifiers.variables, false),
    structs: modifiersOf(modifiers.structs, false),
  };
  if (program.inherits.some((other) => other.program === found && !(other.isVirtual && inherit.isVirtual))) {
    stream.pedantic(at, `Program '${found.name}' already inherited`);
  }
  program.addInherit(inherit);
  if (program.inherits.length > 1) checkConflicts(unit, at, found);
  for (const variable of program.variables) {
    if (variable.isHidden) continue;
    const earlier = unit.variables.get(variable.name);
    if (
      earlier?.modifiers.nomask &&
      earlier.block !== variable.block &&
      !program.variables[program.slotOf(earlier)].isHidden
    )
      stream.error(at, `Illegal to redefine 'nomask' variable '${variable.name}'`);
    unit.variables.set(variable.name, variable);
  }
}

function checkConflicts({ program, stream }: Unit, at: number, added: Program): void {
  const last = program.inherits.length - 1;
  const earlier = program.inherits.slice(0, last);
  for (const { program: part } of added.blocks) {
    for (const [name, own] of part.ownFunctions) {
      const entry =
        own.modifiers.nomask && own.definition.isDefined ? program.inheritedFrom(last, name) : undefined;
      const isTwice = (_: Inherit, index: number): boolean => {
        const other = program.inheritedFrom(index, name);
        return (
          !!entry &&
          !!other?.modifiers.nomask &&
          other.definition.isDefined &&
          program.homeOf(other) !== program.homeOf(entry)
        );
      };
      if (entry?.modifiers.nomask && earlier.some(isTwice))
        stream.error(at, `Illegal to inherit 'nomask' function '${name}' twice`);
    }
    for (const name of part.ownStructs.keys()) {
      const visible = [...earlier.map((inherit) => inherit.program), added].flatMap(
        (inherited) => inherited.findStruct(name) ?? [],
      );
      const kinds = new Set(
        visible
          .filter(({ modifiers }) => modifiers.visibility !== 'private')
          .map(({ definition }) => definition.type),
      );
      if (kinds.size > 1) stream.error(at, `Different structs '${name}' inherited`);
    }
  }
}
