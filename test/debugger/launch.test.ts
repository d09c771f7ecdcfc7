import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WORLD } from '../admin/support.ts';
import { makeMudlib } from '../support/driver.ts';
import { Editor } from './editor.ts';

const TESTS = `void test_bill() {
  int bill = "/shop"->bill(({ "rope" }));
  if (bill != 10) raise_error("Wrong bill.\\n");
}

void test_division() {
  "/shop"->divide(0);
}
`;

function prepare(more: object = {}, tests = TESTS) {
  const mudlib = makeMudlib([WORLD, 'test/debugger/world'], { 'shop_test.c': tests });
  const program = join(mudlib, 'shop_test.c');
  const launch = { program, cwd: mudlib, args: ['-m', '.', '-Mmaster'], ...more };
  return { editor: new Editor(mudlib), program, launch };
}

test('launch runs tests, with breakpoints in each of their worlds', async () => {
  const { editor, launch, program } = prepare();
  await editor.hitBreakpoint(launch, { path: program, line: 3 });
  expect(await editor.stopped()).toBe('breakpoint: test_bill shop_test.c:3');
  expect(await editor.variables('Locals')).toEqual({ bill: '10' });
  await editor.breakAt('shop.c', 36);
  await editor.setExceptionBreakpointsRequest({ filters: ['uncaught'] });
  expect(await editor.step('continue')).toBe('divide shop.c:36');
  await editor.go();
  expect(await editor.stopped()).toBe('exception: divide shop.c:37 < test_division shop_test.c:7');
  await editor.go();
  expect(await editor.event('exited')).toEqual({ exitCode: 1 });
  await editor.event('terminated');
  expect(editor.output).toMatch(/test_bill[^]*test_division[^]*Division by zero/);
});

test('a test can stop on entry, be paused in a loop, and ends with its debugger', async () => {
  const { editor, launch } = prepare(
    { stopOnEntry: true },
    'void test_loop() {\n  int n;\n  while (1)\n    n++;\n}',
  );
  await Promise.all([editor.configurationSequence(), editor.launch(launch)]);
  expect(await editor.stopped()).toBe('entry: test_loop shop_test.c:2');
  await editor.breakAt('shop_test.c', { line: 4, condition: 'n < 0' });
  await editor.go();
  await editor.pauseRequest({ threadId: 1 });
  expect(await editor.stopped()).toMatch(/^pause: test_loop/);
  await editor.disconnectRequest();
  expect(await editor.exited).toEqual([0, null]);
});

test('a launch that cannot start says why', async () => {
  const { editor, launch } = prepare({ program: 'shop.c' });
  await expect(editor.launch(launch)).rejects.toThrow('shop.c is no test file');
});
