/** Asks the master's `valid_sftp()` about one client. Each question is an evaluation, and an error is a no. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Mapping } from '../values/mapping.ts';
import { isInt, read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { Files } from '../world/files/files.ts';
import type { Master } from '../world/master/master.ts';
import type { Log } from '../world/monitoring/log.ts';
import type { Ending } from '../world/running/ending.ts';
import type { Evaluator } from '../world/running/evaluator.ts';
import { refuse, STATUS } from './packets.ts';

const MILLISECONDS_BETWEEN_LOOKS = 20;

export type Right = 'read' | 'write';

export interface WardenNeeds {
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly ending: Pick<Ending, 'isShuttingDown'>;
  readonly master: Pick<Master, 'apply'>;
  readonly files: Pick<Files, 'isLegal'>;
  readonly log: Pick<Log, 'debug' | 'stamp'>;
}

const isYes = (answer: Value): boolean => (isInt(answer) ? answer > 0 : typeof answer === 'string');

export class Warden {
  /** What the master has answered to the login. */
  private proof: Value = 0;

  constructor(
    private readonly needs: WardenNeeds,
    readonly user: string,
    readonly address: string,
  ) {}

  /** A master that needs time gives a mapping, and puts its answer there later. */
  async accepts(method: 'password' | 'key', secret: string, isWanted: () => boolean): Promise<boolean> {
    let answer = this.ask(method, secret);
    if (answer instanceof Mapping) {
      while (!answer.has('answer') && isWanted()) await sleep(MILLISECONDS_BETWEEN_LOOKS);
      answer = read(answer.get('answer'));
    }
    this.proof = answer;
    return isYes(answer);
  }

  /** The folder in which the session begins; undefined if the session must end. */
  home(): string | undefined {
    const answer = this.ask('session', this.proof);
    if (!isYes(answer)) return undefined;
    return typeof answer === 'string' ? answer : '/';
  }

  /** The name for an absolute path, if the master grants the right. A final slash means a folder's contents. */
  nameFor(right: Right, path: string): string | undefined {
    const answer = this.ask(right, path);
    if (!isYes(answer)) return undefined;
    const name = (typeof answer === 'string' ? answer : path).split('/').filter(Boolean).join('/') || '.';
    return this.needs.files.isLegal(name) ? name : undefined;
  }

  require(right: Right, path: string): string {
    if (!this.needs.files.isLegal(path))
      refuse(STATUS.DENIED, 'The game allows no such name, as one with a blank.');
    return this.nameFor(right, path) ?? refuse(STATUS.DENIED, `You may not ${right} ${path}.`);
  }

  /** A line for the debug log. */
  note(deed: string): void {
    const { log } = this.needs;
    log.debug(`${log.stamp()} SFTP: ${this.user} at ${this.address} ${deed}.\n`);
  }

  private ask(question: string, detail: Value): Value {
    const { ending, evaluator, master } = this.needs;
    if (ending.isShuttingDown) return 0;
    return (
      evaluator.evaluate(() => master.apply('valid_sftp', [question, this.user, detail, this.address])) ?? 0
    );
  }
}
