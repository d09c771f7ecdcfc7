import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PASSWORD, quietWorld, spawnGame } from '../mudlib/game.ts';
import { eventually } from '../support/client.ts';
import { freePort } from '../support/free-port.js';
import { scratchFolder } from '../support/store.ts';
import { findProgram } from './programs.ts';

test("OpenSSH's clients, by password and by keys, before and after a restart", async () => {
  const [folder, local, port] = [quietWorld(), scratchFolder(), await freePort()];
  const settings = join(folder, 'mudlark.toml');
  writeFileSync(settings, readFileSync(settings, 'utf8').replace('# port = 4222', `port = ${port}`));
  const game = await spawnGame(folder);
  const admin = await game.logInAdmin();
  const ada = await game.logInWizard(admin, 'ada');

  writeFileSync(join(local, 'askpass'), `#!/bin/sh\necho '${PASSWORD}'\n`, { mode: 0o700 });
  const env = { PATH: process.env.PATH, SSH_ASKPASS: join(local, 'askpass'), SSH_ASKPASS_REQUIRE: 'force' };
  const options = [
    `Port=${port}`,
    'UserKnownHostsFile=hosts',
    'StrictHostKeyChecking=accept-new',
    'IdentitiesOnly=yes',
  ];
  const run = (program: string, args: string[], input = '') =>
    new Promise((resolve) => {
      const words = ['-F', 'none', ...options.map((option) => `-o${option}`), ...args];
      const child = execFile(findProgram(program), words, { cwd: local, env }, (error, ...texts) =>
        resolve(`${texts.join('')}exit ${error?.code ?? 0}`),
      );
      child.stdin.end(input);
    });
  const withKey = (kind: string, input: string) =>
    run('sftp', ['-i', kind, '-b', '-', 'ada@127.0.0.1'], input);

  writeFileSync(join(local, 'hut.c'), 'int size() { return 7; }\r\n');
  const script =
    'mkdir area\nput -p hut.c area/tmp\nrename area/tmp area/hut.c\nls -l area\nput hut.c /std\nget area/hut.c back\n';
  const session = await run('sftp', ['-oPubkeyAuthentication=no', 'ada@127.0.0.1'], script);
  expect(session).toMatch(/-rw-r--r-- .* 26 .* hut\.c[^]*"\/std\/hut.c": Permission denied/);
  expect(readFileSync(join(local, 'back'), 'utf8')).toBe('int size() { return 7; }\r\n');
  await ada.play(['eval "/players/ada/area/hut"->size()', 'Result: 7']);
  const keygen = (...args: string[]) => String(execFileSync(findProgram('ssh-keygen'), args, { cwd: local }));
  await ada.play(['sftp', /SHA256:\S+/.exec(keygen('-lf', 'hosts'))[0]]);

  for (const kind of ['ed25519', 'ecdsa', 'rsa']) {
    keygen('-q', '-N', '', '-t', kind, '-f', kind);
    expect(await withKey(kind, 'pwd')).toContain('Permission denied (publickey,password)');
    await ada.play([
      `sftp add ${readFileSync(join(local, `${kind}.pub`), 'utf8').trim()}`,
      'The key is added',
    ]);
    expect(await withKey(kind, 'pwd')).toMatch(/directory: \/players\/ada\nexit 0/);
  }
  expect(await run('scp', ['-s', '-i', 'rsa', 'hut.c', 'ada@127.0.0.1:copy.c'])).toBe('exit 0');
  expect(await run('ssh', ['-i', 'rsa', 'ada@127.0.0.1', 'ls'])).toMatch(/This port has no shell[^]*exit 1/);

  await admin.play(['restart now', 'Restarting']);
  await eventually(() => expect(game.printed()).toContain('has taken over'));
  expect(await withKey('ed25519', 'ls')).toMatch(/copy\.c[^]*exit 0/);
  expect(await game.kill('SIGTERM')).toBe(0);
});
