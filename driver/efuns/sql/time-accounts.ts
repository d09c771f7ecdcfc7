/** Bounds SQLite's time in one evaluation, or a loop of statements, or one round catch(), could stop the game for hours. */
import type { Program } from '../../runtime/program.ts';
import { vm } from '../../runtime/vm.ts';
import { TimeFault } from '../../services/sqlite/api.ts';
import type { World } from '../../world/world.ts';

/** The statements of one program in one evaluation may take this many times the limit of one. */
const EVALUATION_FACTOR = 6;

export class TimeAccounts {
  private readonly spent = new Map<Program, number>();
  private evaluation = -1;

  constructor(private readonly world: World) {}

  /** Runs `action`, and adds its time to the current program's account. A time-out empties the account. */
  charge<Outcome>(action: () => Outcome): Outcome {
    const { program } = vm.self;
    const began = performance.now();
    try {
      return action();
    } catch (error) {
      if (error instanceof TimeFault) this.spent.set(program, Infinity);
      throw error;
    } finally {
      this.spent.set(program, this.spentBy(program) + performance.now() - began);
    }
  }

  get isUsedUp(): boolean {
    if (this.evaluation !== this.world.evaluator.count) this.spent.clear();
    this.evaluation = this.world.evaluator.count;
    return this.spentBy(vm.self.program) > EVALUATION_FACTOR * this.world.config.sql.sqlite.seconds * 1000;
  }

  private spentBy(program: Program): number {
    return this.spent.get(program) ?? 0;
  }
}
