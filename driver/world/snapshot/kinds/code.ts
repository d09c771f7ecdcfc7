/** What closures and coroutines point into: programs, places in inheritance trees, and functions. */
import { FunctionDefinition } from '../../../runtime/function.ts';
import { Instance } from '../../../runtime/instance.ts';
import type { Self } from '../../../runtime/object.ts';
import { Program } from '../../../runtime/program.ts';
import type { Value } from '../../../values/value.ts';
import { compileRecipe, StringRecipe, stringRecipes } from '../../loading/string-compilation.ts';
import type { StringOrder } from '../../loading/string-compilation.ts';
import { malformed } from '../error.ts';
import type { Kind } from '../kind.ts';
import type { SavedTranscript } from '../programs.ts';

const program: Kind<Program> = {
  tag: 56,
  classes: [Program],
  writeHead: (node, out) => out.bytes.count(out.programs.add(node)),
  readHead: (input) => input.programs.get(input.bytes.count()),
};

/** One that runs old code comes back without variables. Its users unlink, and so get a bridge to the new ones. */
const instance: Kind<Instance> = {
  tag: 57,
  classes: [Instance],
  writeHead({ successor, parent, position, program: own }, out) {
    out.item(successor ?? parent);
    out.item(successor || !parent ? own : position);
  },
  readHead(input) {
    const [near, which] = [input.item<Instance | undefined>(), input.item<Program | number>()];
    if (typeof which === 'number') return (near as Instance).child(which);
    return near ? near.runningOld(which, 0) : which.root;
  },
};

const stringRecipe: Kind<StringRecipe> = {
  tag: 58,
  classes: [StringRecipe],
  writeHead({ self, program: own, order, transcript, lent }, out) {
    out.tree([self, own, order, out.programs.savedTranscript(transcript), [...lent.keys()]]);
    for (const value of lent.values()) out.item(value);
  },
  readHead(input) {
    const [self, own, order, saved, names] =
      input.item<[Self, Program, StringOrder, SavedTranscript, string[]]>();
    const lent = new Map(names.map((name) => [name, input.item<Value>()]));
    const recipe = new StringRecipe(self, own, order, input.programs.transcriptOf(saved), lent);
    input.programs.replay(`a string of ${own.name}`, recipe.transcript, [], (host) =>
      compileRecipe(recipe, host),
    );
    return recipe;
  },
};

const definition: Kind<FunctionDefinition> = {
  tag: 59,
  classes: [FunctionDefinition],
  writeHead(node, out) {
    out.item(node.program ?? stringRecipes.get(node));
    out.item(node.name);
  },
  readHead(input) {
    const [home, name] = [input.item<Program | StringRecipe>(), input.item<string>()];
    if (home instanceof Program) return input.programs.functionOf(home, name);
    return home.definitions.find((each) => each.name === name) ?? malformed('a function is unknown');
  },
};

export const CODE_KINDS: readonly Kind<object>[] = [program, instance, stringRecipe, definition];
