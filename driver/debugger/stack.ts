/** The LPC stack of a stop. The lines come from a trace, and the variables from the visits of probed functions. */
import { probes } from '../runtime/probes.ts';
import type { Visit } from '../runtime/probes.ts';
import { captureOrigin } from '../runtime/trace.ts';
import type { SourceLine } from '../runtime/trace.ts';
import type { TraceEntry } from '../values/error.ts';

export interface Call {
  readonly name: string;
  /** Neither is known of a lambda, or of the result of `compile_string()`. */
  readonly at: SourceLine | undefined;
  readonly visit: Visit | undefined;
}

/** Innermost first. */
export function visitsOnStack(): Visit[] {
  const visits: Visit[] = [];
  for (let visit = probes.top; visit; visit = visit.caller) visits.push(visit);
  return visits;
}

/** Up to the innermost visit. Undefined if the trace does not get there, as one that was cut short. */
function callsIn(trace: readonly TraceEntry[]): Call[] | undefined {
  const unmet = visitsOnStack();
  const calls: Call[] = [];
  for (const entry of trace) {
    const { name, program } = entry;
    const at = program ? entry : undefined;
    if (name === 'CATCH') {
      if (calls.length > 0) calls[0] = { ...calls[0], at };
      continue;
    }
    const definition = unmet.at(-1)?.probed.definition;
    if (!definition) break;
    const isMet = definition.name === name && definition.program?.name === program;
    const shown = name.startsWith('__inline_') ? '<inline closure>' : name;
    calls.unshift({ name: shown, at, visit: isMet ? unmet.pop() : undefined });
  }
  return unmet.length === 0 ? calls : undefined;
}

/** Innermost first. `trace` is that of an error; `at` overrides the innermost line. */
export function currentStack({ trace, at }: { trace?: TraceEntry[]; at?: SourceLine }): Call[] {
  const calls = (trace && callsIn(trace)) ?? callsIn(captureOrigin().trace()) ?? [];
  return calls.map((call, index) => (index === 0 && at ? { ...call, at } : call));
}
