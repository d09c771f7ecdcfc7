/** The driver's three outputs: stdout, stderr and the debug file in the mudlib. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { logStamp } from '../../services/log-stamp.ts';
import { vm } from '../../runtime/vm.ts';
import { meter } from '../../values/meter.ts';
import type { Clock } from '../time/clock.ts';
import type { WorldConfig } from '../config.ts';

export type Output = (text: string) => void;

/** In characters, for the three outputs together. */
const MOST_PER_EVALUATION = 2_000_000;

/** Text from LPC must not steer the admin's terminal. Colours pass. */
function harmless(text: string): string {
  return text.replace(/\x1b(?!\[[\d;]*m)|[\0-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f-\x9f]/g, '?');
}

export class Log {
  /** Gets a copy of what goes to stdout. */
  listener: Output | undefined = undefined;
  /** By the running evaluation. */
  private written = 0;
  private descriptor: number | undefined = undefined;
  private hasFailed = false;

  constructor(
    private readonly config: Pick<WorldConfig, 'debugFile' | 'hostName' | 'isDryRun' | 'mirror' | 'mudlib'>,
    private readonly clock: Pick<Clock, 'now'>,
    private readonly writeOut: Output = (text) => void process.stdout.write(text),
    private readonly writeError: Output = (text) => void process.stderr.write(text),
  ) {}

  get fileName(): string {
    return this.config.debugFile ?? `${this.config.hostName.split('.')[0]}.debug.log`;
  }

  /** `2024.12.31 23:59:59`, in local time. */
  stamp(milliseconds = this.clock.now()): string {
    return logStamp(milliseconds);
  }

  /** Each evaluation may write the same amount. */
  beginEvaluation(): void {
    this.written = 0;
  }

  stdout(text: string): void {
    this.listener?.(text);
    this.writeWithinLimit(text, (part) => this.writeOut(harmless(part)));
  }

  stderr(text: string): void {
    this.writeWithinLimit(text, (part) => this.writeError(harmless(part)));
  }

  /** Appends to the debug file. */
  debug(text: string): void {
    this.writeWithinLimit(text, (part) => this.append(part));
  }

  /** One stamped line for the admin, on stderr and in the debug file. */
  notice(text: string): void {
    const line = `${this.stamp()} ${text.trimEnd()}\n`;
    this.writeError(harmless(line));
    this.append(line);
  }

  /** The next write opens the file again. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Code that may run without end may also write without end. */
  private writeWithinLimit(text: string, write: Output): void {
    const { self } = vm.frame;
    if (!self || meter.limits.evalCost === Infinity) return write(text);
    const room = MOST_PER_EVALUATION - this.written;
    this.written += text.length;
    if (text.length <= room) return write(text);
    if (room < 0) return;
    write(`${text.slice(0, room)}\n`);
    this.notice(`An evaluation in ${self.name} has logged too much. The rest is left out.`);
  }

  private append(text: string): void {
    if (this.config.isDryRun || this.config.mirror) return;
    try {
      this.descriptor ??= openSync(resolve(this.config.mudlib, this.fileName), 'a');
      writeSync(this.descriptor, text);
      this.hasFailed = false;
    } catch (error) {
      if (!this.hasFailed) this.stderr(`Cannot write the debug log: ${(error as Error).message}\n`);
      this.hasFailed = true;
      this.stderr(text);
    }
  }
}
