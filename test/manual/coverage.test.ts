/** The reference has a page on all that the driver knows, and each page can be read in a terminal. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import * as HOOKS from '../../driver/constants/driver-hook.ts';
import { allPages, exampleOf, findPage } from '../../driver/manual/index.ts';
import { pagesIn } from '../../driver/manual/pages.ts';
import { plainText, wrap } from '../../driver/manual/plain-text.ts';
import { defaultSqlConfig } from '../../driver/services/sql/config.ts';
import type { SqlServer } from '../../driver/services/sql/config.ts';
import { startWorld } from '../support/world.ts';

const pages = allPages();
const { efuns } = startWorld().world;
const source = (file: string) => readFileSync(join('driver', file), 'utf8');
const sources = (readdirSync('driver', { recursive: true }) as string[])
  .filter((name) => name.endsWith('.ts') && !name.startsWith('web'))
  .map(source)
  .join('\n');
const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, found]) => found);
const listed = (file: string, name: string) =>
  new RegExp(`const ${name} =\\s*\`([^\`]+)\``).exec(source(file))![1].split(/\s+/);

function expectPages(names: string[], least: number, ...kinds: string[]) {
  expect(new Set(names).size).toBeGreaterThanOrEqual(least);
  const covered = pages.flatMap((page) => (kinds.includes(page.kind) ? page.names : []));
  expect([...new Set(names)].filter((name) => !covered.includes(name))).toEqual([]);
}

test('every keyword, operator, directive, pragma and macro has a page', () => {
  expectPages(listed('compiler/source/lexer.ts', 'KEYWORDS'), 40, 'language');
  expectPages(listed('compiler/source/lexer.ts', 'OPERATORS'), 35, 'language');
  const obey = /private obey[^]*?default:/.exec(source('compiler/source/preprocessor.ts'))![0];
  expectPages(
    captured(obey, /case '(\w+)'/g).map((name) => `#${name}`),
    12,
    'language',
  );

  const pragmas = source('compiler/source/pragmas.ts');
  const switches = captured(/const SWITCHES[^]*?};/.exec(pragmas)![0], /^ +(\w+):/gm);
  expectPages(
    switches.flatMap((name) => [name, `no_${name}`]),
    26,
    'language',
  );
  expectPages(captured(pragmas, /^ +\['(\w+)', /gm), 15, 'language');
  expectPages(listed('compiler/source/pragmas.ts', 'WITHOUT_EFFECT'), 9, 'language');

  const own = source('compiler/source/predefined.ts');
  const features = captured(/const FEATURES[^]*?];/.exec(own)![0], /'(\w+)'/g).map(
    (name) => `__LPC_${name}__`,
  );
  const macros = captured(own + source('world/loading/macros.ts'), /\b(__[A-Z]\w*__|COMPAT_FLAG|LPC3)\b/g);
  expectPages([...features, ...macros], 60, 'language');
});

test('every hook has a page', () => {
  expectPages(
    Object.keys(HOOKS).filter((name) => name.startsWith('H_')),
    HOOKS.NUM_DRIVER_HOOKS,
    'hook',
  );
});

test('every apply that the driver calls has a page, and no page is on one that it does not call', () => {
  const ofMaster = [
    ...captured(sources, /\bmaster\.(?:apply|call)\(\s*'(\w+)'/g),
    ...captured(source('world/master/master.ts'), /this\.apply\('(\w+)'/g),
    ...captured(source('world/running/startup.ts'), /\bask\('(\w+)'/g),
    ...captured(sources, /'(valid_\w+|connect_binary)'/g),
    'connect',
  ];
  const ofObjects = [
    ...captured(sources, /(?<![.\w])(?:apply|says)\([\w.]+, '(\w+)'/g),
    ...captured(source('efuns/text/parse-command.ts'), /\bask\('(\w+)'/g),
    'heart_beat',
  ];
  expectPages(ofMaster, 50, 'master apply');
  expectPages(ofObjects, 18, 'apply');

  const byHooks = ['create', 'reset', 'clean_up', 'init'];
  const overviews = ['master', 'applies', 'applied'];
  const known = [...ofMaster, ...ofObjects, ...byHooks, ...overviews];
  const named = pages.flatMap(({ kind, names }) => (kind.endsWith('apply') ? names : []));
  expect(named.filter((name) => !known.includes(name))).toEqual([]);
});

test('the page on privileges names every operation', () => {
  const operations = [
    ...captured(sources, /\bmaster\.(?:allows|require|verdict)\('([\w ]+)'/g),
    ...captured(sources, /privileged\(world, '(\w+)'/g),
    ...[...efuns.keys()].flatMap((name) => efuns.get(name)!.declaration.privilege ?? []),
  ];
  expect(new Set(operations).size).toBeGreaterThan(30);
  const { markdown } = findPage('privilege_violation')!;
  expect(operations.filter((name) => !markdown.includes(`\`${name}\``))).toEqual([]);
});

test('the concepts of other mudlibs’ manuals have pages', () => {
  const names = `concepts effizienz erq files goodstyle hooks hsregexp imp inheritance intermud intermud.basic lpc mail
    mccp memory mysql native negotiation news objects oop overloading pcre pgsql properties regexp rtfm secure
    simul_efun terminals ticks tls uids`;
  expectPages(names.split(/\s+/), 33, 'concept', 'language', 'hook');
});

test('names are unique, and what pages refer to exists', () => {
  const names = pages.flatMap(({ kind, names }) => names.map((name) => `${kind === 'efun'} ${name}`));
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  const topics = new Set([...efuns.keys(), ...pages.flatMap((page) => page.names)]);
  for (const { file, kind, names, markdown } of pages) {
    const others = captured(/^See also: [^]*/m.exec(markdown)?.[0] ?? '', /`([^`]+)`/g);
    expect(
      others.filter((name) => !topics.has(name.replace('()', ''))),
      file,
    ).toEqual([]);
    for (const target of captured(markdown.replace(/```[^]*?```|`[^`]*`/g, ''), /\]\(([^)#]+)/g))
      expect(existsSync(join('doc/reference', dirname(file), target)), `${file}: ${target}`).toBe(true);
    if (kind === 'efun') expect(names.filter((name) => !efuns.has(name))).toEqual([]);
  }
  const index = readFileSync('doc/reference/README.md', 'utf8');
  expect(pages.filter(({ kind, file }) => kind !== 'efun' && !index.includes(`(${file})`))).toEqual([]);
});

test('every page fits 80 columns, and keeps its code as it is', () => {
  const lines = pages.flatMap((page) => plainText(page, 79).split('\n'));
  expect(lines.filter((line) => line.length > 79 || line.includes('```'))).toEqual([]);
  expect(lines).toContain('    foreach (int price: &prices) price *= 10;');
});

test('an editor finds pages and examples by exact names', () => {
  expect(findPage('else')).toMatchObject({ name: 'if', kind: 'language' });
  expect(findPage('#include')?.markdown).toMatch(/^Reads another file/);
  expect(findPage('explode')).toBeUndefined();
  expect(exampleOf('explode')).toMatch(/^```c\nexplode\(/);
  expect(exampleOf('foreach')).toBeUndefined();
});

test('a file of one page, with a BOM and CRLF, reads as text with its table and links', () => {
  const text =
    '\ufeff# Title\n\nSee [a](../../store.md#b) and [c](life.md).\n\n| A | B |\n| - | - |\n| 1 | x |\n';
  const [page] = pagesIn('master/valid_x.md', text.replaceAll('\n', '\r\n'));
  expect(page).toMatchObject({ name: 'valid_x', kind: 'master apply', chapter: 'Title' });
  expect(plainText(page, 79)).toBe('See a (doc/store.md) and c.\n\n- 1: x');
});

test('wrapping loses no word', () => {
  const texts = fc.array(fc.stringMatching(/^[a-c`]{1,9}$/)).map((words) => words.join(' '));
  fc.assert(
    fc.property(texts, fc.integer({ min: 10, max: 80 }), (text, width) => {
      expect(wrap(text, width).replaceAll('\n', ' ')).toBe(text);
    }),
    { seed: 1 },
  );
});

test('efuns.md is what the declarations say: write it with "npx vitest run test/manual -u"', async () => {
  const sql = defaultSqlConfig();
  sql.mysql.server = sql.pgsql.server = { host: '/nonexistent' } as SqlServer;
  const all = startWorld({}, { isCompat: true, isDryRun: true, sql }).world.efuns;
  const escaped = (text: string) =>
    text.replace(/`[^`]*`|[*<[\\]|__/g, (part) => (part[0] === '`' ? part : part.replace(/./g, '\\$&')));
  const entries = [...all.keys()].sort().map((name) => {
    const { synopsis, declaration } = all.get(name)!;
    const page = pages.find(({ kind, names }) => kind === 'efun' && names.includes(name));
    const sentences = [
      escaped(declaration.doc.replace(/\s+/g, ' ')),
      declaration.privilege && `It may ask the master about \`${declaration.privilege}\`.`,
      page && `[Example](${page.file}#${page.names.join('-')}).`,
    ];
    return `## ${name}\n\n\`${synopsis.replace(/\s+/g, ' ')}\`\n\n${sentences.filter(Boolean).join(' ')}`;
  });
  const opening = `# Efuns

This page is generated from the driver's declarations. In a synopsis, \`name?\` may be left out, \`name...\` takes any number of
arguments, and \`&name\` may be a reference.`;
  const file = 'doc/reference/efuns.md';
  const text = await format([opening, ...entries].join('\n\n'), {
    ...(await resolveConfig(file)),
    filepath: file,
  });
  await expect(text).toMatchFileSnapshot(`../../${file}`);
});
