/** `replace_program()`: an object goes on with one of the programs that it inherits. */
import type { Instance } from '../../runtime/instance.ts';
import { CLONE, REPLACED } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { blankVariables } from '../../runtime/variables.ts';
import { dropShadows } from '../objects/shadows.ts';

/** `instance` is the place of the new program within the object's present one. */
export function replaceProgram(object: LpcObject, instance: Instance): void {
  const { program } = instance;
  if (object.destructed || instance.top !== object.program || program === object.program) return;
  const variables = blankVariables(program);
  program.blocks.forEach((block, index) => {
    for (let slot = 0; slot < block.program.ownVariables.length; slot++) {
      variables[block.offset + slot] = object.variables[instance.bases[index] + slot];
    }
  });
  if (object.program.blueprint === object) object.program.blueprint = undefined;
  object.program = program;
  object.variables = variables;
  object.mark(REPLACED);
  object.mark(CLONE, false);
  if (object.shadowing) dropShadows(object);
}
