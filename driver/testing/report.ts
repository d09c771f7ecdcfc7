/** Results as text for people. */
import { isAbsolute, join, relative } from 'node:path';
import { counted } from '../admin/display/text.ts';
import { foldTrace } from '../runtime/trace.ts';
import { hasFailed } from './results.ts';
import type { Failure, TestResult } from './results.ts';

const MOST_FAILURES_SHOWN = 5;
const LAST_LINES_SHOWN = 20;

/** A file of the mudlib as an editor that runs in the current folder finds it. */
export function pathOf(mudlib: string, file: string): string {
  const path = join(mudlib, file);
  const near = relative('.', path);
  return near.startsWith('..') || isAbsolute(near) ? path : near;
}

export function indented(text: string, blanks: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(blanks));
}

/** The calls are left out if there is only the test's own. */
export function failureText({ file, line, message, trace }: Failure, mudlib: string): string {
  const calls = foldTrace(trace.length > 1 ? trace.toReversed() : []).map((entry) =>
    typeof entry === 'string'
      ? `  ${entry}\n`
      : `  at ${entry.name} ${pathOf(mudlib, entry.file)}:${entry.line}\n`,
  );
  return `${pathOf(mudlib, file)}:${line}: ${message.replaceAll('\n', '\n  ')}\n${calls.join('')}`;
}

function transcriptText(transcript: string, isWhole: boolean): string {
  if (transcript === '') return '';
  const lines = transcript.split(/(?<=\n)/);
  const isCut = !isWhole && lines.length > LAST_LINES_SHOWN;
  const title = isCut ? `The last ${LAST_LINES_SHOWN} lines (--verbose shows all)` : 'Output';
  return `${title}:\n${indented((isCut ? lines.slice(-LAST_LINES_SHOWN) : lines).join(''), 2)}`;
}

export function resultText(result: TestResult, mudlib: string, isVerbose: boolean): string {
  const { failures, name, transcript } = result;
  const hidden = failures.length - MOST_FAILURES_SHOWN;
  const details = [
    ...failures.slice(0, MOST_FAILURES_SHOWN).map((failure) => failureText(failure, mudlib)),
    hidden > 0 ? `... and ${counted(hidden, 'more error')}\n` : '',
    isVerbose || hasFailed(result) ? transcriptText(transcript, isVerbose) : '',
  ];
  return `  ${hasFailed(result) ? 'FAIL' : 'ok  '} ${name}\n${indented(details.join(''), 7)}`;
}

export function summaryText(results: readonly TestResult[], seed: number): string {
  const failed = results.filter(hasFailed);
  const counts = `${counted(results.length, 'test')}: ${results.length - failed.length} passed, ${failed.length} failed.`;
  return failed.length
    ? `${counts} To repeat the first: --seed ${seed} --time ${failed[0].startTime}\n`
    : `${counts}\n`;
}
