/** Finds the text that `#include` and H_AUTO_INCLUDE bring into `file`, as the master and the hooks direct. */
import type { Refusal, SourceFile } from '../../compiler/host.ts';
import { H_AUTO_INCLUDE, H_INCLUDE_DIRS } from '../../constants/driver-hook.ts';
import { protect } from '../../runtime/catch.ts';
import { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { Value } from '../../values/value.ts';
import { climbsUp, resolveBeside, tidyPath } from '../files/paths.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { Objects } from '../objects/objects.ts';
import type { Sources } from './sources.ts';

/** The path in an answer of `include_file()` or `inherit_file()`; empty if it leaves the choice to the driver. */
export function redirection(answer: Value | undefined, verb: string, name: string): string | Refusal {
  if (answer === undefined || answer === 0) return '';
  if (typeof answer !== 'string') return { error: `Illegal to ${verb} file '${name}'.` };
  return answer && climbsUp(answer) ? { error: `Illegal path '${answer}'.` } : answer;
}

export interface IncludesNeeds {
  readonly hooks: Pick<Hooks, 'get' | 'text'>;
  readonly objects: Pick<Objects, 'shown'>;
  readonly master: Pick<Master, 'apply' | 'object'>;
  readonly sources: Pick<Sources, 'readHeader'>;
}

export class Includes {
  constructor(private readonly needs: IncludesNeeds) {}

  find(name: string, isSystem: boolean, from: string, file: string): SourceFile | Refusal {
    const { master, objects } = this.needs;
    const args = [name, objects.shown(from), Number(isSystem), objects.shown(file)];
    const path = redirection(master.apply('include_file', args), 'include', name);
    if (typeof path !== 'string') return path;
    const found =
      (path ? this.open(tidyPath(path)) : isSystem ? undefined : this.open(resolveBeside(name, from))) ??
      this.search(name, from || file);
    return found ?? { error: `Cannot #include '${name}'` };
  }

  /** What goes before the text of `included`, or of `file` itself. */
  automatic(included: string | undefined, isSystem: boolean, file: string): string {
    const { hooks, objects } = this.needs;
    const args = [file, included === undefined ? 0 : objects.shown(included), Number(isSystem)];
    if (included !== undefined && typeof hooks.get(H_AUTO_INCLUDE) === 'string') return '';
    return protect(() => hooks.text(H_AUTO_INCLUDE, this.requester, args)) ?? '';
  }

  /** The object as which an unbound hook runs. */
  private get requester(): Self | undefined {
    const { self } = vm.frame;
    return self && !self.destructed ? self : this.needs.master.object;
  }

  private open(name: string | undefined): SourceFile | undefined {
    const text = name === undefined || climbsUp(name) ? undefined : this.needs.sources.readHeader(name);
    return name === undefined || text === undefined ? undefined : { name, text };
  }

  private search(name: string, from: string): SourceFile | undefined {
    const { hooks } = this.needs;
    const setting = hooks.get(H_INCLUDE_DIRS);
    if (setting instanceof Closure) {
      const path = protect(() => hooks.text(H_INCLUDE_DIRS, this.requester, [name, from]));
      return this.open(path && tidyPath(path));
    }
    for (const folder of Array.isArray(setting) ? setting : []) {
      const found = this.open(resolveBeside(`/${folder as string}${name}`, ''));
      if (found) return found;
    }
    return undefined;
  }
}
