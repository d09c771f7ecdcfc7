/** A program in a terminal of its own, under tmux. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { makeMudlib } from '../support/driver.ts';
import { findProgram } from './programs.ts';

export function openTerminal(...command: string[]) {
  const home = makeMudlib([]);
  const env = { ...process.env, HOME: home, LC_ALL: 'C.UTF-8' };
  const tmux = (...args: string[]) =>
    execFileSync(findProgram('tmux'), ['-S', join(home, 'tmux'), '-f', '/dev/null', ...args], {
      env,
      encoding: 'utf8',
    });
  tmux('new-session', '-d', '-x', '100', '-y', '70', '-c', home, ...command);
  onTestFinished(() => void tmux('kill-server'));
  const screen = () => tmux('capture-pane', '-p');
  const shows = (text: string | RegExp) =>
    vi.waitFor(() => expect(screen()).toMatch(text), { timeout: 15_000, interval: 100 });
  async function type(line: string, answer: string | RegExp) {
    tmux('send-keys', '-l', line);
    tmux('send-keys', 'Enter');
    await shows(answer);
  }
  return { screen, shows, type };
}
