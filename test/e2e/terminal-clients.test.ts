/** Real clients, each in a terminal of its own. */
import { expect, test } from 'vitest';
import { startGame } from './game.ts';
import { findProgram } from './programs.ts';
import { openTerminal } from './terminal.ts';

test.each([
  [
    'tf5',
    (port: number) => ['-n', '-f', `-c/connect 127.0.0.1 ${port}`],
    /mccp=86 size=\d+x\d+ name=TinyFugue/i,
  ],
  [
    'tt++',
    (port: number) => ['-G', '-e', `#session game 127.0.0.1 ${port}`],
    /mccp=86 size=100x\d+ name=TINTIN\+\+/,
  ],
  ['telnet', (port: number) => ['127.0.0.1', `${port}`], /mccp=0 size=100x\d+ name=\w+/],
])('%s logs in, plays, and hides a password', async (program, argumentsFor, description) => {
  const { port } = await startGame();
  const terminal = openTerminal(findProgram(program), ...argumentsFor(port));
  await terminal.shows('What is your name?');
  await terminal.type('ada', 'Exits: down and north.');
  await terminal.type('client', description);
  await terminal.type('password', 'Password:');
  await terminal.type('sesame', 'Again:');
  await terminal.type('sesame', 'Both have 6 letters.');
  await terminal.type('get lantern', 'You pick up a dented lantern.');
  expect(terminal.screen()).not.toContain('sesame');
});
