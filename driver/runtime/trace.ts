/**
 * LPC traces, read off the JavaScript stack.
 *
 * Each emitted function is a script of its own, with a table from its lines to LPC lines. Running code
 * therefore keeps no record of where it is; only an error pays for finding out.
 */
import { LpcError } from '../values/error.ts';
import type { ErrorOrigin, TraceEntry } from '../values/error.ts';
import { meter } from '../values/meter.ts';
import type { Program } from './program.ts';
import { vm } from './vm.ts';
import type { Frame } from './vm.ts';

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

export interface ScriptInfo {
  readonly name: string;
  readonly program: Program | undefined;
  /** By line of the script, from 1. */
  readonly lines: readonly SourceLine[];
}

/** The JavaScript names of an LPC function and of the body of a `catch()` within it. */
export const FUNCTION_NAME = 'lpc';
export const CATCH_NAME = 'caught';

/** Marks the first of the two frames that an observed call has. */
export const RELAY_LINE: SourceLine = { file: '', line: 0 };

const scripts = new Map<string, WeakRef<ScriptInfo>>();
const forgetScript = new FinalizationRegistry<string>((url) => scripts.delete(url));
let lastScript = 0;

/** Gives the URL for the script, which stays known for as long as the caller keeps `info`. */
export function registerScript(info: ScriptInfo): string {
  const url = `lpc:${++lastScript}`;
  scripts.set(url, new WeakRef(info));
  forgetScript.register(info, url);
  return url;
}

export function scriptAt(url: string): ScriptInfo | undefined {
  return scripts.get(url)?.deref();
}

function callSites(limit: number, below: () => unknown): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.stackTraceLimit = limit;
    Error.captureStackTrace(holder, below);
    return holder.stack ?? [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function scriptOf(site: NodeJS.CallSite): ScriptInfo | undefined {
  return scriptAt(site.getScriptNameOrSourceURL() ?? '');
}

function lineOf(site: NodeJS.CallSite, script: ScriptInfo): SourceLine {
  return script.lines[site.getLineNumber() ?? 0] ?? { file: '', line: 0 };
}

/** Where the innermost LPC code is. This takes microseconds, so it is not for hot paths. */
export function currentPlace(): (SourceLine & { readonly program: Program }) | undefined {
  for (const limit of [12, Infinity]) {
    for (const site of callSites(limit, currentPlace)) {
      const script = scriptOf(site);
      if (!script?.program) continue;
      const { file, line } = lineOf(site, script);
      return { file, line, program: script.program };
    }
  }
  return undefined;
}

/** Reading the stack takes microseconds a frame, far more than the ticks that an error costs. */
const MOST_FULL_TRACES = 1000;
const MOST_SHORT_TRACES = 10_000;
const SHORT_TRACE_SITES = 8;

/** `most` limits the calls that are looked at, innermost first. */
export function captureOrigin(most = Infinity): ErrorOrigin {
  const sites = most > 0 ? callSites(most, captureOrigin) : [];
  const frames: FrameCopy[] = [];
  for (let frame: Frame | undefined = vm.frame; frame?.self && frames.length < most; frame = frame.caller) {
    const { depth, ticks, self } = frame;
    frames.push({ depth, ticks, object: self.name, isLightweight: self.kind === 'lwobject' });
  }
  const { depth } = meter;
  let built: TraceEntry[] | undefined;
  // A site holds the `this` of its call, which in an efun may be large.
  const trace = (): TraceEntry[] => [...(built ??= buildTrace(sites.splice(0), frames, depth))];
  return { self: vm.frame.self ?? 0, player: vm.player ?? 0, trace };
}

interface FrameCopy {
  readonly depth: number;
  readonly ticks: number;
  readonly object: string;
  readonly isLightweight: boolean;
}

function buildTrace(sites: NodeJS.CallSite[], frames: FrameCopy[], innermost: number): TraceEntry[] {
  const trace: TraceEntry[] = [];
  let depth = innermost;
  for (const site of sites) {
    const script = scriptOf(site);
    const kind = site.getFunctionName();
    if (!script || (kind !== FUNCTION_NAME && kind !== CATCH_NAME)) continue;
    if (lineOf(site, script) === RELAY_LINE) continue;
    const { file, line } = lineOf(site, script);
    const frame = frames.find((each) => each.depth < depth);
    trace.push({
      name: kind === CATCH_NAME ? 'CATCH' : script.name,
      program: script.program?.name ?? '',
      file,
      line,
      object: frame?.object ?? '',
      isLightweight: frame?.isLightweight ?? false,
      ticks: frame?.ticks ?? 0,
    });
    if (kind === FUNCTION_NAME) depth--;
  }
  return trace.reverse();
}

LpcError.captureOrigin = (): ErrorOrigin => {
  if (vm.catchDepth === 0 || ++vm.caughtErrors <= MOST_FULL_TRACES) return captureOrigin();
  // The error that ends such a loop should say where that is.
  const isTraced = vm.caughtErrors <= MOST_SHORT_TRACES || meter.ticksLeft < 0;
  return captureOrigin(isTraced ? SHORT_TRACE_SITES : 0);
};

function formatEntry({ name, program, file, line, object, ticks }: TraceEntry): string {
  const where = file === program || !file ? program : `${program} (${file})`;
  return `${String(ticks).padStart(8)} '${name.padStart(15)}' in '${where.padStart(20)}' ('${object.padStart(20)}') line ${line}\n`;
}

/** The lines that LDMud writes to its log. */
export function formatTrace(trace: readonly TraceEntry[]): string {
  return trace.map(formatEntry).join('');
}

const LONGEST_CYCLE = 40;
const FEWEST_FOLDED = 4;

/** Replaces the later rounds of a recursion with a sentence that counts them. */
export function foldTrace(trace: readonly TraceEntry[]): (TraceEntry | string)[] {
  const calls = trace.map(({ name, file, line }) => `${name} ${file} ${line}`);
  const folded: (TraceEntry | string)[] = [];
  for (let at = 0; at < trace.length;) {
    let [length, rounds] = [1, 0];
    for (let cycle = 1; cycle <= LONGEST_CYCLE; cycle++) {
      let end = at + cycle;
      while (end < calls.length && calls[end] === calls[end - cycle]) end++;
      const more = Math.floor((end - at) / cycle) - 1;
      if (more > 1 && more * cycle >= FEWEST_FOLDED && more * cycle > rounds * length)
        [length, rounds] = [cycle, more];
    }
    folded.push(...trace.slice(at, at + length));
    if (rounds) folded.push(`... the last ${length > 1 ? `${length} calls` : 'call'} ${rounds} more times`);
    at += length * (rounds + 1);
  }
  return folded;
}

/** `formatTrace()` for the log. */
export function formatFoldedTrace(trace: readonly TraceEntry[]): string {
  return foldTrace(trace)
    .map((entry) => (typeof entry === 'string' ? `${' '.repeat(9)}${entry}\n` : formatEntry(entry)))
    .join('');
}
