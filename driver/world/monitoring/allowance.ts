import type { Evaluator } from '../running/evaluator.ts';

/** How often each evaluation may do something that takes long before it has to pay for it in ticks. */
export class Allowance {
  private evaluation = 0;
  private uses = 0;

  constructor(
    private readonly evaluator: Pick<Evaluator, 'count'>,
    private readonly freeUses: number,
  ) {}

  /** Counts a use. False if it is no longer free. */
  take(): boolean {
    if (this.evaluation !== this.evaluator.count) this.uses = 0;
    this.evaluation = this.evaluator.count;
    return ++this.uses <= this.freeUses;
  }
}
