// Plays a script on one driver, and compares two transcripts.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { diffComm } from 'node-diff3';
import { freePort } from '../support/free-port.js';
import { DoesNotBoot, writeBatch } from './loading.js';
import { startDriver } from './sandbox.js';

/** An answer has ended when the game has been silent for so long. */
const QUIET_MS = 400;
const LONGEST_SILENCE_MS = 8000;
const TELNET = /\xff(?:\xfa[^]*?\xff\xf0|[\xfb-\xfe][^]|[^\xff])/g;

/** A line is typed, unless it is a `# comment`, `@as NAME`, `@wait SECONDS` or `@mask PATTERN`. */
export function parseScript(bytes) {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = bytes.toString('latin1');
  }
  const script = { steps: [], masks: [] };
  for (const [index, line] of text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .entries()) {
    const [, word, rest] = /^@(\S*)\s*(.*)/.exec(line) ?? [];
    if (word === 'mask') script.masks.push(new RegExp(rest, 'g'));
    else if (word === 'as' && rest) script.steps.push({ as: rest });
    else if (word === 'wait' && Number(rest) > 0) script.steps.push({ wait: Number(rest) });
    else if (word !== undefined)
      throw new Error(
        `Line ${index + 1} of the session is none of @as NAME, @wait SECONDS and @mask PATTERN.`,
      );
    else if (!line.startsWith('#')) script.steps.push({ line });
  }
  return script;
}

class Player {
  heard = '';

  constructor(port) {
    this.socket = connect(port, '127.0.0.1').setEncoding('latin1');
    this.socket.on('data', (text) => (this.heard += text)).on('error', () => {});
  }

  async awaitAnswer() {
    for (let waited = 0; !this.heard && !this.socket.closed && waited < LONGEST_SILENCE_MS; waited += 20)
      await sleep(20);
    for (let length = -1; length < this.heard.length; await sleep(QUIET_MS)) length = this.heard.length;
  }

  take() {
    const text = Buffer.from(this.heard.replace(TELNET, ''), 'latin1').toString();
    this.heard = '';
    return text ? text.replace(/\r?\n$/, '').split(/\r?\n/) : [];
  }
}

async function playOn(port, steps) {
  const players = new Map();
  const transcript = [];
  let name;
  for (const step of steps[0]?.as ? steps : [{ as: 'player' }, ...steps]) {
    name = step.as ?? name;
    const isNew = !players.has(name);
    if (isNew) await once(players.set(name, new Player(port)).get(name).socket, 'connect');
    if (step.line !== undefined) {
      transcript.push(`${name} types: ${step.line}`);
      players.get(name).socket.write(`${step.line}\r\n`);
    }
    if (step.wait) await sleep(1000 * step.wait);
    else if (isNew || !step.as) await players.get(name).awaitAnswer();
    for (const [who, player] of players) transcript.push(...player.take().map((line) => `${who}| ${line}`));
  }
  for (const { socket } of players.values()) socket.destroy();
  return transcript;
}

/** The lines that the players typed and saw. */
export async function play(driver, mudlib, options, { steps, masks }) {
  writeBatch(mudlib, [], false);
  const port = await freePort();
  let onReady;
  const ready = new Promise((resolve) => (onReady = resolve));
  const running = startDriver(
    driver,
    mudlib,
    options,
    port,
    (line) => line === '@corpus\tdone' && onReady(true),
  );
  try {
    if ((await Promise.race([ready, running.ended])) !== true)
      throw new DoesNotBoot(`${driver} ended at its start.`);
    // The port opens after the last file is preloaded.
    await sleep(2000);
    const transcript = await playOn(port, steps);
    return transcript.map((line) => masks.reduce((text, mask) => text.replace(mask, '…'), line));
  } finally {
    running.kill();
    await running.ended;
  }
}

/** Each run of lines that differ, under the command that led to it. */
export function transcriptDifferences(theirs, ours) {
  let command = 'at the start';
  return diffComm(theirs, ours).flatMap(({ common, buffer1, buffer2 }) => {
    command = common?.findLast((line) => /^[^|]* types: /.test(line)) ?? command;
    if (common) return [];
    return [
      `  ${command}`,
      ...buffer1.map((line) => `    LDMud:   ${line}`),
      ...buffer2.map((line) => `    Mudlark: ${line}`),
    ];
  });
}
