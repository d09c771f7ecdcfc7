import { cpSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ConsoleClient } from '../../driver/admin/console/client.ts';
import { WORLD } from '../admin/support.ts';
import { Client, eventually } from '../support/client.ts';
import { makeMudlib, startDriver } from '../support/driver.ts';
import { Editor } from './editor.ts';

const BILL = '"/shop"->bill(({ "rope", "lamp" }))';

async function startShop(...args: string[]) {
  const mudlib = makeMudlib([WORLD, 'test/debugger/world']);
  const socket = join(mudlib, 'console.sock');
  const driver = await startDriver(mudlib, '-Mmaster', '--console', socket, ...args);
  const client = await ConsoleClient.connect(socket);
  onTestFinished(() => client.close());
  const tell = (line: string) => client.run(line, false).catch((error) => error.message);
  return {
    mudlib,
    socket,
    driver,
    tell,
    run: (code: string) => tell(`eval ${code}`),
    attach: () => Editor.attach(mudlib, { socket }),
  };
}

test('stops in code that has run before, and shows and changes its variables', async () => {
  const { attach, run, tell } = await startShop();
  expect(await run(BILL)).toBe('40');
  const editor = await attach();
  expect(await editor.breakAt('shop.c', 13)).toMatchObject([{ verified: true, line: 13 }]);
  const bill = run(BILL);
  expect(await editor.stopped()).toBe('breakpoint: price shop.c:13 < bill shop.c:19 < <lambda>');
  expect(await editor.variables('Arguments')).toEqual({ name: '"rope"' });
  expect(await editor.variables('Locals')).toEqual({ net: '10', share: '0.25' });
  expect(await editor.variables('Arguments', 1)).toEqual({ names: '({ "rope", "lamp" })', discount: '1' });
  expect(await editor.variables('Locals', 1)).toEqual({ sum: '0', name: '"rope"' });
  expect(await editor.variables('Globals')).toMatchObject({
    secret: '9',
    'secret (/base.c)': '7',
    label: '"shop"',
    stock: '([ "rope": 10, "lamp": 25 ])',
  });
  expect(await editor.variables('Objects')).toMatchObject({
    'this_object()': '/shop',
    'previous_object()': '/master',
  });

  expect(await editor.value('({ WITH_VAT(net), price("lamp"), secret, previous_object() })')).toBe(
    '({ 12, 30, 9, /master })',
  );
  expect(await editor.value('names[1] + sum', 1)).toBe('"lamp0"');
  await expect(editor.value('sum')).rejects.toThrow('Variable sum not declared');
  await expect(editor.value('net / 0')).rejects.toThrow('Division by zero');
  await expect(editor.value('while (1);')).rejects.toThrow('Too long evaluation');
  await expect(editor.value('share = "half"')).rejects.toThrow('share can only hold a float');

  const { body: many } = await editor.evaluateRequest({ expression: 'allocate(300, 1)' });
  expect(many.indexedVariables).toBe(300);
  expect(await editor.list(many.variablesReference, { start: 298, count: 5 })).toEqual({
    '[298]': '1',
    '[299]': '1',
  });
  const { body: stock } = await editor.evaluateRequest({ expression: 'stock', frameId: editor.frames[0].id });
  await editor.setVariableRequest({
    variablesReference: stock.variablesReference,
    name: '"lamp"',
    value: 'net * 5',
  });
  await editor.setVariableRequest({
    variablesReference: await editor.scope('Locals'),
    name: 'net',
    value: '100',
  });
  expect(await editor.value('sum = 1000, label += "s", query_verb()', 1)).toBe('0');
  await editor.breakAt('shop.c');
  await editor.go();
  expect(await bill).toBe(String(1000 + 120 + 60));
  await expect(editor.variables('Locals')).rejects.toThrow('not stopped in that call');
  expect(await tell('inspect /shop label')).toBe('"shops"');
  expect((await editor.evaluateRequest({ expression: 'this_object()' })).body.result).toBe('/master');
});

test('steps in, over and out, through inherits, inline closures and headers', async () => {
  const { attach, run } = await startShop();
  const editor = await attach();
  expect(await editor.breakAt('shop.c', 16)).toMatchObject([{ verified: true, line: 16 }]);
  const bill = run(BILL);
  expect((await editor.event('breakpoint')).breakpoint).toMatchObject({ verified: true, line: 17 });
  expect(await editor.stopped()).toBe('breakpoint: bill shop.c:17 < <lambda>');
  const walk = async (...steps: [Parameters<Editor['step']>[0], string][]) => {
    for (const [command, place] of steps) expect(await editor.step(command)).toBe(place);
  };
  await walk(['next', 'bill shop.c:18'], ['next', 'bill shop.c:19'], ['stepIn', 'price shop.c:11']);
  await walk(['stepOut', 'bill shop.c:19'], ['next', 'bill shop.c:20'], ['next', 'bill shop.c:18']);
  await walk(['next', 'bill shop.c:19'], ['next', 'bill shop.c:20'], ['next', 'bill shop.c:18']);
  await walk(['next', 'bill shop.c:23'], ['next', 'bill shop.c:24']);
  expect(await editor.variables('Locals')).toEqual({ sum: '42', gift: '(<item> name: "shell", price: 3 )' });
  expect(await editor.value('gift.price')).toBe('3');
  await walk(['stepIn', 'apply_to base.c:5']);
  expect(await editor.value('({ secret, stock["rope"], VAT })')).toBe('({ 7, 10, 20 })');
  await walk(['stepIn', '<inline closure> shop.c:25']);
  expect(await editor.variables('Arguments')).toEqual({ amount: '42' });
  expect(await editor.variables('Locals')).toEqual({ discount: '1' });
  await walk(['next', 'apply_to base.c:5'], ['stepOut', 'bill shop.c:24'], ['next', 'bill shop.c:27']);
  await walk(['stepIn', 'rounded shop.h:5'], ['stepOut', 'bill shop.c:27']);
  await editor.nextRequest({ threadId: 1 });
  expect(await bill).toBe('40');
  // The step has ended with its evaluation.
  expect(await run('"/shop"->by_closure()')).toBe('12');
});

test('finds its lines in closures, sleeping coroutines, headers and updated programs', async () => {
  const { attach, mudlib, run, tell } = await startShop();
  await run('"/shop"->by_closure(), "/shop"->ring()');
  const editor = await attach();
  const visit = async (code: string, stop: string, expression: string) => {
    const result = run(code);
    expect(await editor.stopped()).toBe(`breakpoint: ${stop} < <lambda>`);
    const value = await editor.value(expression);
    await editor.go();
    return [value, await result];
  };
  expect(await editor.breakAt('shop.c', 11, 22, 28, 47, 99)).toMatchObject([
    { line: 11 },
    { line: 23 },
    { line: 27 },
    { line: 47 },
    { verified: false, message: 'There is no code at this line or after it.' },
  ]);
  expect(await editor.breakAt('none.c', 1)).toMatchObject([
    { verified: false, message: 'The mudlib has no /none.c.' },
  ]);
  expect((await editor.breakAt('../outside.c', 1))[0].message).toContain('is not in the mudlib');
  expect(await visit('"/shop"->by_closure()', 'price shop.c:11 < by_closure shop.c:31', 'name')).toEqual([
    '"rope"',
    '12',
  ]);
  await visit('"/shop"->by_lambda()', 'price shop.c:11 < <lambda> < by_lambda shop.c:32', 'name');
  expect(await visit('"/shop"->ring()', 'count shop.c:47 < ring shop.c:50', 'coins *= 10')).toEqual([
    '20',
    '20',
  ]);

  await editor.breakAt('shop.c', { line: 33, hitCondition: '2' });
  expect(await visit('"/shop"->doubled()', '<inline closure> shop.c:33 < doubled shop.c:33', '$1')).toEqual([
    '4',
    '({ 8 })',
  ]);
  await editor.breakAt('shop.c');
  await editor.breakAt('shop.h', 5);
  expect(await visit(BILL, 'rounded shop.h:5 < bill shop.c:27', 'sum')).toEqual(['44', '40']);

  const file = join(mudlib, 'shop.c');
  writeFileSync(
    file,
    `\n\n${readFileSync(file, 'utf8').replace('whole = 100', 'entire = 60, whole = entire')}`,
  );
  expect((await editor.breakAt('shop.c', 39))[0].message).toContain('runs an older version');
  expect(await tell('update /shop')).toBe('Updated /shop.');
  expect(await visit('"/shop"->divide(2)', 'divide shop.c:39', 'entire')).toEqual(['60', '30']);
  await editor.disconnectRequest();
  expect(await run('"/shop"->ring()')).toBe('21');
});

test('conditions, hit counts and logpoints cost the game no ticks', async () => {
  const { attach, run } = await startShop('-E', '20000');
  const ticks = await run('"/shop"->spend(1000)');
  const editor = await attach();
  await editor.breakAt(
    'shop.c',
    {
      line: 53,
      condition: 'number > 996 && price("rope")',
      logMessage: '{label}: {({ number })} \\{{1 / 0}}',
    },
    { line: 57, condition: 'nobody' },
    { line: 59, condition: 'round % 2', hitCondition: '% 400' },
  );
  const spent = run('"/shop"->spend(1000)');
  expect(await editor.stopped()).toBe('breakpoint: spend shop.c:59 < <lambda>');
  expect(await editor.variables('Locals')).toMatchObject({ round: '799', spent: '799' });
  await editor.go();
  expect(await spent).toBe(ticks);
  await eventually(() =>
    expect(editor.output.split('\n')).toEqual([
      'The condition of the breakpoint at /shop.c:57 has failed: Variable nobody not declared',
      ...[997, 998, 999].map((number) => `shop: ({ ${number} }) {<Division by zero>}`),
      '',
    ]),
  );
  expect(await editor.breakAt('shop.c', { line: 59, hitCondition: 'often' })).toMatchObject([
    { verified: false, message: 'A hit count looks like 5, >= 5 or % 5.' },
  ]);
});

test('logpoints do not hold up the game for an adapter that reads nothing', async () => {
  const { attach, run } = await startShop();
  const editor = await attach();
  await editor.breakAt(
    'shop.c',
    { line: 53, logMessage: 'tick'.repeat(500) },
    { line: 11, logMessage: 'last' },
  );
  editor.adapter.kill('SIGSTOP');
  const spent = await run('"/shop"->spend(1000)');
  editor.adapter.kill('SIGCONT');
  expect(spent).toMatch(/^\d+$/);
  await editor.evaluateRequest({ expression: '1' });
  await run('"/shop"->by_closure()');
  await eventually(() =>
    expect(editor.output.slice(-100)).toMatch(/came too fast, and were dropped.\)\nlast\n$/),
  );
  const dropped = Number(/\((\d+) messages/.exec(editor.output)?.[1]);
  expect(editor.output.match(/tick\n/g)).toHaveLength(1000 - dropped);
});

test('stops on errors, before anything is unwound', async () => {
  const { attach, run } = await startShop();
  const editor = await attach();
  await editor.setExceptionBreakpointsRequest({ filters: ['uncaught'] });
  expect(await run('"/shop"->careful(0)')).toContain('*Division by zero');
  const published = run('"/shop"->careful(1)');
  expect(await editor.stopped()).toBe('exception: divide shop.c:37 < careful shop.c:41 < <lambda>');
  expect((await editor.exceptionInfoRequest({ threadId: 1 })).body.description).toBe('Division by zero');
  expect(await editor.variables('Locals')).toEqual({ whole: '100' });
  expect(await editor.step('next')).toBe('careful shop.c:42');
  await editor.go();
  expect(await published).toContain('*Division by zero');

  const deep = run('"/shop"->dive(0)');
  expect(await editor.stopped()).toMatch(/^exception: dive shop.c:64 < dive shop.c:64 </);
  expect(await editor.value('depth + price("rope")')).toBe('70');
  await editor.go();
  expect(await deep).toContain('Too deep recursion');

  await editor.setExceptionBreakpointsRequest({ filters: ['all'] });
  const caught = run('"/shop"->careful(0)');
  expect(await editor.stopped()).toMatch(/^exception: divide/);
  await editor.go();
  expect(await caught).toContain('*Division by zero');
  await expect(editor.setExceptionBreakpointsRequest({ filters: ['some'] })).rejects.toThrow(
    "no filter 'some'",
  );
});

test('a stop keeps connections, is no slow evaluation, and ends when the adapter is killed', async () => {
  const { attach, driver, mudlib, socket, tell } = await startShop('--slow-evaluation', '400');
  const [ada, bob] = [await Client.connect(driver.port), await Client.connect(driver.port)];
  await Promise.all([ada.until('Hello.'), bob.until('Hello.')]);
  const editor = await attach();
  expect(existsSync(`${socket}.debug`)).toBe(false);
  await expect(attach()).rejects.toThrow('Another debugger is attached.');
  await editor.breakAt('user.c', 14);
  ada.send('name ada\r\n');
  expect(await editor.stopped()).toBe('breakpoint: obey user.c:14');
  const stoppedAt = Date.now();
  bob.send('name bob\r\n');
  expect(await editor.value('name')).toBe('"ada"');
  await eventually(() => expect(Date.now() - stoppedAt).toBeGreaterThan(450));
  editor.adapter.kill('SIGKILL');
  await Promise.all([ada.until('Done.'), bob.until('Done.')]);
  expect(driver.stdout + driver.stderr).toContain('the debugger has left');
  expect(await tell('slow')).not.toContain('user#');

  expect(await tell('debug')).toContain(`${socket}.debug`);
  expect(statSync(`${socket}.debug`).mode & 0o777).toBe(0o600);
  const copy = makeMudlib([]);
  cpSync(join(mudlib, 'user.c'), join(copy, 'user.c'));
  symlinkSync(copy, join(mudlib, 'linked'));
  const next = await Editor.attach(join(mudlib, 'linked'), { socket, mudlib: copy });
  await next.breakAt('user.c', { line: 14, condition: '0' });
  await next.pauseRequest({ threadId: 1 });
  bob.send('look\r\n');
  expect(await next.stopped()).toBe('pause: obey user.c:7');
  next.adapter.stdin.end();
  await bob.until('Done.');
});

test('a restart ends the session, and the restored game can be debugged', async () => {
  const { attach, run, tell } = await startShop('--supervise');
  const editor = await attach();
  await editor.breakAt('shop.c', 47);
  const first = run('"/shop"->ring()');
  await editor.stopped();
  await editor.value('kept = (: price($1) + secret :), coins = 5');
  await editor.go();
  expect(await first).toBe('5');
  expect(await tell('restart')).toContain('has taken over');
  await editor.event('terminated');
  expect(editor.output).toBe('The game has shut down or restarted.\n');
  expect(await run('"/shop"->by_closure()')).toBe('21');

  const next = await attach();
  await next.breakAt('shop.c', 47);
  const second = run('"/shop"->ring()');
  expect(await next.stopped()).toBe('breakpoint: count shop.c:47 < ring shop.c:50 < <lambda>');
  expect(await next.variables('Locals')).toEqual({ coins: '6' });
  await next.go();
  expect(await second).toBe('6');
});

test('says what is wrong with a request', async () => {
  const editor = new Editor(makeMudlib([]));
  const { mudlib } = editor;
  await editor.initializeRequest({ adapterID: 'mudlark' });
  await expect(editor.go()).rejects.toThrow('Attach or launch first.');
  await expect(editor.attachRequest({ socket: 4 } as object)).rejects.toThrow('"socket" must be a string.');
  await expect(editor.attachRequest({ cwd: mudlib } as object)).rejects.toThrow('Set "socket"');
  await expect(editor.attachRequest({ cwd: mudlib, socket: 'none' } as object)).rejects.toThrow(
    `No driver is listening on ${mudlib}/none.`,
  );
  await expect(editor.attachRequest({ mudlib: `${mudlib}/none` } as object)).rejects.toThrow(
    'There is no folder',
  );
  await expect(editor.launchRequest({})).rejects.toThrow('"program" is missing.');
  await expect(editor.customRequest('stepBack')).rejects.toThrow("has no request 'stepBack'");
  await editor.disconnectRequest();
  expect(await editor.exited).toEqual([0, null]);
});
