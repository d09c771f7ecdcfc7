// Loads files on one driver, and collects what the harness says of each.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../support/free-port.js';
import { startDriver } from './sandbox.js';

/** A fresh driver for so many files, since nothing is destructed. */
const BATCH = 1000;
const MOST_SILENT_SECONDS = 60;

export class DoesNotBoot extends Error {}

export function writeBatch(mudlib, files, hasCalls) {
  const names = [...files.map((file) => `"@/${file}"`), '"@"'];
  const text = `#define CORPUS_CALLS ${Number(hasCalls)}\n#define CORPUS_FILES corpus_files()\n`;
  const list = `private string *corpus_files() { return ({\n${names.join(',\n')}\n}); }\n`;
  writeFileSync(join(mudlib, 'corpus/batch.h'), text + list);
}

/** The compilers add the place and their own punctuation. */
function diagnosticOf(file, text) {
  const [, line = '0', message = text] =
    /^.*? line (\d+)(?: before '.*?'|[^:]*): (?:Warning: )?(.*)$/.exec(text) ?? [];
  return {
    file: file.replace(/^\//, ''),
    line,
    message: message.replace(/( before .*| at end of .*|\.)$/, ''),
  };
}

function newOutcome(file) {
  return { file, failure: undefined, errors: [], warnings: [], calls: new Map(), inherits: [] };
}

async function runBatch(driver, mudlib, files, { options, hasCalls }) {
  writeBatch(mudlib, files, hasCalls);
  const boot = newOutcome('the start');
  const outcomes = [];
  const lastLines = [];
  let isDone = false;
  const running = startDriver(driver, mudlib, options, await freePort(), (line) => {
    if (!line.startsWith('@corpus\t')) return void (lastLines.push(line) > 12 && lastLines.shift());
    const [, kind, first, second] = line.split('\t');
    const outcome = outcomes.at(-1) ?? boot;
    if (kind === 'begin' || kind === 'end') silence.refresh();
    if (kind === 'begin') outcomes.push(newOutcome(files[outcomes.length]));
    else if (kind === 'end') outcome.failure = first.replace(/^\*/, '');
    else if (kind === 'call') outcome.calls.set(first, second);
    else if (kind === 'inherit') outcome.inherits.push({ heir: first.replace(/^\//, ''), base: second });
    else if (kind !== 'done') outcome[`${kind}s`].push(diagnosticOf(first, second));
    isDone ||= kind === 'done';
    if (isDone) running.kill();
  });
  const silence = setTimeout(running.kill, 1000 * MOST_SILENT_SECONDS);
  await running.ended.finally(() => clearTimeout(silence));
  if (outcomes.length === 0 && !isDone) throw new DoesNotBoot(lastLines.filter(Boolean).join('\n'));
  for (const outcome of outcomes) outcome.failure ??= 'The driver crashed or hung';
  return { boot, outcomes };
}

/** An outcome for the start, and one for each file. Its `failure` is empty if the file loaded. */
export async function loadAll(driver, mudlib, files, settings) {
  const all = [];
  do {
    const next = Math.max(0, all.length - 1);
    const { boot, outcomes } = await runBatch(driver, mudlib, files.slice(next, next + BATCH), settings);
    if (all.length === 0) all.push({ ...boot, failure: '' });
    all.push(...outcomes);
  } while (all.length <= files.length);
  return all;
}
