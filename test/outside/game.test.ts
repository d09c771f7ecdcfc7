/** The shipped game with all three systems, as a process of its own. */
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { quietWorld, spawnGame, startQuietGame } from '../mudlib/game.ts';
import { eventually } from '../support/client.ts';
import { makeMudlib, runDriver } from '../support/driver.ts';
import { describeWith, MYSQL, PGSQL } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

async function mudlark(...args: string[]) {
  return (await promisify(execFile)(process.execPath, ['bin/mudlark', ...args])).stdout;
}

function blocksOf(page: string, language: string) {
  const text = readFileSync(`doc/${page}.md`, 'utf8');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, block]) => block);
}

/** A world with the settings and the files of a page of the manual. */
function worldOf(page: string, adapt = (settings: string) => settings) {
  const folder = quietWorld();
  writeFileSync(join(folder, 'mudlark.toml'), adapt(blocksOf(page, 'toml')[0]));
  for (const code of blocksOf(page, 'c')) {
    const [, name] = /^\/\/ (\/\S+)/.exec(code) ?? [];
    if (name) writeFileSync(join(folder, 'mudlib', name), code);
  }
  for (const script of blocksOf(page, 'sh')) execFileSync('sh', ['-ec', script], { cwd: folder });
  return folder;
}

test("the master refuses them all to a wizard's code, and man knows them", async () => {
  const servers = ['--mysql', 'mysql:///?host=/nonexistent', '--pgsql', 'postgres:///?host=/nonexistent'];
  const game = await startQuietGame(...servers, '--erq', 'builtin');
  const admin = await game.logInAdmin();
  for (const [code, privilege] of [
    ['db_connect("")', 'mysql'],
    ['db_exec(1, "")', 'mysql'],
    ['pg_connect("", "query_rank", "/secure/accounts")', 'pgsql'],
    ['send_erq(11, b"localhost")', 'erq'],
    ['funcall(symbol_function("send_erq"), 11, b"localhost")', 'erq'],
    ['attach_erq_demon(this_player(), 1)', 'attach_erq_demon'],
  ])
    await admin.play([`eval ${code}`, `privilege violation: ${privilege}`]);
  await admin.play(['man db_fetch', 'next row'], ['man pg_query', 'Queues']);
});

test("the manual's example of the ERQ", async () => {
  const admin = await (await spawnGame(worldOf('erq'))).logInAdmin();
  await admin.play(String.raw`eval "/secure/greeter"->greet("$(id) \" \\ x \\\" y")`);
  await eventually(() =>
    admin.play(['eval write("/secure/greeter"->query_output())', String.raw`Hello, $(id) " \ x \" y.`]),
  );
});

test('a password on the command line is refused, and not shown', async () => {
  for (const option of ['--mysql=mysql://a:SECRET@localhost', '--pgsql-password=pass:SECRET']) {
    const driver = runDriver(option);
    expect(await driver.exitCode).toBe(1);
    expect(driver.stderr).toContain('other users can read');
    expect(driver.stderr).not.toContain('SECRET');
  }
});

test('mudlark check knows the efuns, and connects to nothing although the master tries', async () => {
  const onConnection = vi.fn();
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const mudlib = makeMudlib([], {
    'master.c': `string get_master_uid() { return "root"; }
      void inaugurate_master(int reason) {
        int db = db_connect("");
        if (!db_exec(db, db_conv_string("x")) || db_fetch(db) || sizeof(db_handles())) raise_error("odd");
        pg_connect("", (: 0 :));
        pg_query("x");
        send_erq(8, ({ 127, 0, 0, 1, ${port >> 8}, ${port & 255} }), (: 0 :));
      }`,
  });
  vi.stubEnv('MUDLARK_PGSQL', `postgres://127.0.0.1:${port}`);
  const options = [
    '--mysql',
    `mysql://127.0.0.1:${port}`,
    '--mysql-password',
    'file:/nonexistent',
    '--erq',
    'builtin',
  ];
  const { stderr } = await promisify(execFile)(process.execPath, [
    'bin/mudlark',
    'check',
    '-m',
    mudlib,
    '-M',
    'master',
    ...options,
  ]);
  expect(stderr).toBe('1 file: 0 errors, 0 warnings.\n');
  expect(onConnection).not.toHaveBeenCalled();
});

describeWith('MUDLARK_TEST_MYSQL', 'the game with both servers', () => {
  test("the manual's examples work over checked TLS, and the password shows nowhere", async () => {
    const { password } = new URL(MYSQL);
    const secured = (url: string) => `${url.replace(`:${password}`, '')}?sslmode=verify-full`;
    const folder = worldOf('databases', (settings) =>
      settings.replace(/mysql:[^"]+/, secured(MYSQL)).replace(/postgresql:[^"]+/, secured(PGSQL)),
    );
    for (const name of ['mysql', 'pgsql'])
      writeFileSync(join(folder, `data/${name}.password`), `${password}\n`);
    vi.stubEnv('NODE_EXTRA_CA_CERTS', process.env.MUDLARK_TEST_CERTIFICATE);
    const game = await spawnGame(folder);
    const admin = await game.logInAdmin();
    const name = `"O'Neil ${Date.now()}"`;
    await admin.play(
      [`eval "/secure/scores"->add_point(${name}) + "/secure/scores"->add_point(${name})`, /\b3\b/],
      `eval "/secure/visits"->note_visit(${name})`,
    );
    await eventually(() => admin.play(['eval "/secure/visits"->query_visits() ? "some" : "none"', 'some']));

    game.write(
      'secure/fault.c',
      'void run() { pg_connect("dbname=nowhere", (: raise_error($2) :)); db_connect("nowhere"); }',
    );
    await admin.play(['eval "/secure/fault"->run()', "Unknown database 'nowhere'"]);
    await eventually(() => expect(game.printed()).toContain('"nowhere" does not exist'));
    const shown = [
      await mudlark('console', folder, '-e', 'errors'),
      await mudlark('console', folder, '--json', '-e', 'status'),
    ];
    expect(await game.kill('SIGTERM')).toBe(0);
    expect([...shown, game.printed(), readFileSync(join(folder, 'data/debug.log'))].join()).not.toContain(
      password,
    );
  });
});
