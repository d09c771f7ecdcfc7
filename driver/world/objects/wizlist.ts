/** The statistics of each uid, and the file from which their scores start. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { withoutLeadingSlashes } from '../files/paths.ts';
import type { Log } from '../monitoring/log.ts';

export interface ErrorNote {
  readonly file: string;
  readonly line: number;
  readonly message: string;
  isForgotten: boolean;
}

export class Wizard {
  commands = 0;
  /** Decays, like `commands` and `heartBeats`. */
  cost = 0;
  totalCost = 0;
  heartBeats = 0;
  /** The ticks and errors of this uid's call_outs in the scheduler's cycle `callOutCycle`. */
  callOutCost = 0;
  callOutFailures = 0;
  callOutCycle = -1;
  /** What this uid's code has made, of the pending call_outs and the live clones. */
  callOuts = 0;
  clones = 0;
  extra: Value = 0;
  lastError: ErrorNote | undefined = undefined;

  constructor(readonly name: string | undefined) {}
}

const DECAY_INTERVAL = 3600;

export interface WizlistNeeds {
  readonly config: Pick<WorldConfig, 'mudlib' | 'wizlistFile'>;
  readonly log: Pick<Log, 'notice'>;
}

/** The call_outs count themselves again. */
interface SavedWizlist {
  readonly wizards: Omit<Wizard, `callOut${string}`>[];
  readonly nextDecay: number;
}

export class Wizlist {
  /** Stands for the objects that have no uid. */
  readonly nobody = new Wizard(undefined);
  /** The size of the array that a new entry gets as its extra value; negative for none. */
  extraSize = -1;
  private readonly wizards = new Map<string, Wizard>();
  /** Evaluations of one uid come in long runs. */
  private last: Wizard | undefined = undefined;
  private nextDecay = 0;

  constructor(private readonly needs: WizlistNeeds) {}

  all(): Wizard[] {
    return [...this.wizards.values()];
  }

  find(uid: string): Wizard | undefined {
    return this.wizards.get(uid);
  }

  of(uid: string | undefined): Wizard {
    if (uid === undefined) return this.nobody;
    if (uid === this.last?.name) return this.last;
    let wizard = this.wizards.get(uid);
    if (!wizard) {
      this.wizards.set(uid, (wizard = new Wizard(uid)));
      if (this.extraSize >= 0) wizard.extra = Array.from({ length: this.extraSize }, () => 0);
    }
    return (this.last = wizard);
  }

  /** Makes sure of an entry, and gives the uid back. */
  enrol(uid: string): string {
    return this.of(uid).name ?? uid;
  }

  /** Once an hour old activity loses some of its weight. */
  decay(time: number): void {
    if (time < this.nextDecay) return;
    for (const wizard of this.nextDecay ? this.wizards.values() : []) {
      wizard.commands = Math.floor(wizard.commands * 0.99);
      wizard.cost = Math.floor(wizard.cost * 0.9);
      wizard.heartBeats = Math.floor(wizard.heartBeats * 0.9);
    }
    this.nextDecay = time + DECAY_INTERVAL;
  }

  saveState(): SavedWizlist {
    const wizards = [this.nobody, ...this.all()].map(
      ({ name, commands, cost, totalCost, heartBeats, clones, extra, lastError }) => ({
        name,
        commands,
        cost,
        totalCost,
        heartBeats,
        clones,
        extra,
        lastError,
      }),
    );
    return { wizards, nextDecay: this.nextDecay };
  }

  restoreState({ wizards, nextDecay }: SavedWizlist): void {
    for (const saved of wizards) Object.assign(this.of(saved.name), saved);
    this.nextDecay = nextDecay;
  }

  private get path(): string | undefined {
    const { mudlib, wizlistFile } = this.needs.config;
    return wizlistFile && resolve(mudlib, withoutLeadingSlashes(wizlistFile));
  }

  /** Each line holds a uid and its score. The rest of the line is the mudlib's. */
  load(): void {
    const { path } = this;
    let text = '';
    try {
      if (path) text = readFileSync(path, 'utf8');
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT') this.needs.log.notice(`Cannot read the wizlist: ${message}`);
    }
    for (const [, uid, score] of text.replace(/^\ufeff/, '').matchAll(/^(\S+) +(\d{1,15})/gm)) {
      this.of(uid).commands += Number(score);
    }
  }
}
