/** `vi.mock()` does not reach the driver, which Node loads itself, once for all the files that a worker runs. */
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished } from 'vitest';

/** Replaces functions of one of Node's modules, for all that import them, until the test ends. */
export function replaceBuiltins<Module extends object>(module: Module, replacements: Partial<Module>): void {
  const originals = Object.fromEntries(Object.keys(replacements).map((name) => [name, module[name]]));
  const install = (functions: object) => void (Object.assign(module, functions), syncBuiltinESMExports());
  install(replacements);
  onTestFinished(() => install(originals));
}
