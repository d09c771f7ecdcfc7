/** Stops code that does not look at the time. It costs a thread for each use, and leaves the code's state torn. */
import { createContext, Script } from 'node:vm';

let runner: { readonly script: Script; readonly context: { action?: () => void } } | undefined;

/** False if `action` had to be stopped. Its `finally` blocks have not run then. */
export function finishesWithin(milliseconds: number, action: () => void): boolean {
  const { script, context } = (runner ??= { script: new Script('action()'), context: createContext({}) });
  context.action = action;
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    delete context.action;
  }
}
