/** LPC traces for the console, innermost call first. */
import { foldTrace } from '../../runtime/trace.ts';
import type { TraceEntry } from '../../values/error.ts';
import type { Json } from './json.ts';

export function traceJson(trace: readonly TraceEntry[]): Json {
  return trace.toReversed().map(({ name, file, line, object }) => ({
    function: name,
    file: `/${file}`,
    line,
    object: `/${object}`,
  }));
}

/** Each line begins with its line break. */
export function traceText(trace: readonly TraceEntry[]): string {
  return foldTrace(trace.toReversed())
    .map((entry) => {
      if (typeof entry === 'string') return `\n  ${entry}`;
      const { name, program, file, line, object } = entry;
      const place = program ? ` /${file}:${line}` : '';
      return `\n  at ${name}${place}${object && ` in /${object}`}`;
    })
    .join('');
}
