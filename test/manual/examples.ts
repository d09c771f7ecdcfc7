/** Runs the examples of a page of the reference, by the conventions that doc/reference/README.md gives. */
import { expect } from 'vitest';
import { startStoreWorld } from '../support/store.ts';
import { startWorld } from '../support/world.ts';

/** What the examples take for granted. */
const SCENERY = {
  'obj/lamp.c': `
    int is_lit;
    int id(string name) { return name == "lamp"; }
    string query_name() { return "lamp"; }
    int query_weight() { return 2; }
    int light() { return is_lit = 1; }`,
  'obj/cat.c': `
    #include <configuration.h>
    string heard = "";
    void create() { configure_object(this_object(), OC_COMMANDS_ENABLED, 1); }
    int id(string name) { return name == "cat"; }
    string query_name() { return "cat"; }
    void catch_tell(string text) { heard += text; }
    string query_heard() { return heard; }`.replace(/^ +/gm, ''),
  'room/hall.c': '',
};

const DEFINITION =
  /^(#pragma|(\w+ )*inherit |(\w+ )*struct \w+( \(\w+\))? \{|(?!(return|else|do|await|yield) )[\w<][\w <>|*"/]*[ *]\w+\(.*(\{|\}|\);|,)( +\/\/.*)?$)/m;
const CLAIM = /^(.*?) *\/\/ (=>|error:|prints:) (.*)$/;
const PAUSE = /^\/\/ (\d+) seconds? later.*\n/m;

export const blocksIn = (markdown: string) =>
  [...markdown.matchAll(/^```c\n([^]*?)^```/gm)].map(([, code]) => code);

/** Rewrites each statement with a claim so that it notes its outcome. */
function withClaims(code: string, claims: { kind: string; statement: string }[]) {
  const lines: string[] = [];
  for (const line of code.split('\n')) {
    const [, before, kind, claimed] = CLAIM.exec(line) ?? [];
    if (!kind) {
      lines.push(line);
      continue;
    }
    if (before) lines.push(before);
    const start = lines.findLastIndex((each) => /^[^\s)}\]]/.test(each));
    const statement = lines.splice(start).join('\n').replace(/;$/, '');
    claims.push({ kind, statement });
    if (kind === '=>') lines.push(`noted_ += ({ ({ deep_copy(${statement}), ${claimed} }) });`);
    else if (kind === 'error:')
      lines.push(`noted_ += ({ ({ catch(${statement}; nolog), ${JSON.stringify(claimed)} }) });`);
    else lines.push(`write("\\f"); ${statement}; write("\\f"); noted_ += ({ ({ 0, ${claimed} }) });`);
  }
  return lines.join('\n');
}

function runBlock(mud: ReturnType<typeof startWorld>, code: string, file: string) {
  const paragraphs = code.split('\n\n');
  const split = paragraphs.findLastIndex((each) => DEFINITION.test(each)) + 1;
  const claims: { kind: string; statement: string }[] = [];
  const stages = paragraphs.slice(split).join('\n\n').split(PAUSE);
  const functions = stages.map((stage, at) =>
    at % 2 ? '' : `void stage_${at}() {\n${withClaims(stage, claims)}\n}`,
  );
  const program = [
    ...paragraphs.slice(0, split),
    'nosave mixed *noted_ = ({});\nmixed *query_noted_() { return noted_; }',
    ...functions,
  ].join('\n');
  const refusal = /\/\/ does not compile: (.*)/.exec(code)?.[1];
  if (refusal) {
    expect(mud.compileErrors(program)).toEqual([expect.stringContaining(refusal)]);
    return 1;
  }

  mud.write(`${file}.c`, program);
  let printed = '';
  const { log } = mud.world;
  const { stdout } = log;
  log.stdout = (text) => void (printed += text);
  stages.forEach((stage, at) => (at % 2 ? mud.clock.advance(Number(stage)) : mud.call(file, `stage_${at}`)));
  log.stdout = stdout;
  const outputs = printed.split('\f').filter((_, at) => at % 2);
  const noted = mud.call(file, 'query_noted_') as [unknown, unknown][];
  expect(noted.length, 'each claim is reached').toBe(
    code.split('\n').filter((line) => CLAIM.test(line)).length,
  );
  claims.forEach(({ kind, statement }, at) => {
    const [outcome, claimed] = noted[at];
    if (kind === 'error:') expect(String(outcome), statement).toContain(claimed);
    else expect(kind === '=>' ? outcome : outputs.shift(), statement).toEqual(claimed);
  });
  expect(printed, 'no error in a timer').not.toContain('program: ');
  return claims.length;
}

/** Gives the number of claims that were checked. */
export async function runExamples(markdown: string) {
  const files: Record<string, string> = {};
  const blocks = blocksIn(markdown).filter((code) => {
    const file = /^\/\/ \/(\S+)\n/.exec(code)?.[1];
    if (file) files[file] = code;
    else if (code.startsWith('// In the master')) files['master.c'] = `inherit "/std/master";\n${code}`;
    else return true;
    return false;
  });
  const start = blocks.some((code) => code.includes('store_')) ? startStoreWorld : startWorld;
  const mud = await start({ ...SCENERY, ...files });
  const checked = blocks.map((code, at) => runBlock(mud, code, at ? `example${at}` : 'example'));
  for (const file of Object.keys(files).filter((name) => name.endsWith('.c')))
    mud.attempt(() => mud.world.loader.load(file));
  expect(mud.stderr, 'no warning').toBe('');
  return checked.reduce((sum, count) => sum + count, 0);
}
