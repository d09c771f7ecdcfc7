/** Results in the XML of JUnit, which CI servers read. */
import { failureText, pathOf } from './report.ts';
import { hasFailed } from './results.ts';
import type { TestResult } from './results.ts';

/** XML 1.0 cannot hold these at all. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string, special = /[&<>\r]/g): string {
  return text.replace(FORBIDDEN, '?').replace(special, (char) => `&#${char.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value), /[&<>"\t\n\r]/g)}"`)
    .join('');
}

function secondsOf(results: readonly TestResult[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function totals(name: string, results: readonly TestResult[]): string {
  const failures = results.filter(hasFailed).length;
  return attributes({ name, tests: results.length, failures, errors: 0, time: secondsOf(results) });
}

function testCase(result: TestResult, mudlib: string): string {
  const { failures, file, name, transcript } = result;
  const head = `    <testcase${attributes({ name, classname: file.slice(0, -2), file: pathOf(mudlib, file), time: secondsOf([result]) })}`;
  if (!hasFailed(result)) return `${head}/>\n`;
  const details = failures.map((failure) => failureText(failure, mudlib)).join('');
  return `${head}>
      <failure${attributes({ message: failures[0].message })}>${escaped(details)}</failure>
      <system-out>${escaped(transcript)}</system-out>
    </testcase>\n`;
}

export function junitText(results: readonly TestResult[], mudlib: string): string {
  const suites = [...new Set(results.map(({ file }) => file))].map((file) => {
    const own = results.filter((result) => result.file === file);
    return `  <testsuite${totals(file, own)}>\n${own.map((result) => testCase(result, mudlib)).join('')}  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals('mudlark test', results)}>\n${suites.join('')}</testsuites>\n`;
}
