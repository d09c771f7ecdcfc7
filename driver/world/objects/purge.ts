/**
 * Destructs any number of objects, however deeply they lie in one another.
 *
 * The master's `prepare_destruct()` is asked about each under fresh limits, from the inside out, so it has
 * nothing to empty. It may refuse; if it fails, the object goes all the same.
 */
import { protect } from '../../runtime/catch.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { meter } from '../../values/meter.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import { dropActionsOf } from './inventory.ts';
import type { Objects } from './objects.ts';

export interface Purged {
  /** With what they held. */
  readonly destructed: number;
  /** Left alone because a user carries them. */
  readonly carried: number;
}

/** A master may purge what a living holds, which may be another living. */
const MOST_NESTED = 3;
/** Each object that has given actions searches its neighbours as it leaves, which a crowd cannot afford. */
const MANY = 1000;

function isInRoom({ environment }: LpcObject): boolean {
  return environment !== undefined && !environment.environment && !environment.commandsEnabled;
}

export interface PurgeNeeds {
  readonly config: Pick<WorldConfig, 'limits'>;
  readonly objects: Pick<Objects, 'all' | 'destructedCount' | 'remove'>;
  readonly master: Pick<Master, 'apply' | 'isPrivileged'>;
}

export class Purge {
  private nested = 0;

  constructor(private readonly needs: PurgeNeeds) {}

  /** The objects that have the uid, and the clones that its code has made. */
  uid(uid: string, takesCarried: boolean): Purged {
    return this.matching((object) => object.uid === uid || object.maker === uid, takesCarried);
  }

  /** A blueprint and its clones. */
  file(loadName: string, takesCarried: boolean): Purged {
    return this.matching((object) => object.loadName === loadName, takesCarried);
  }

  contents(holder: LpcObject): Purged {
    const items = holder.inventory().filter((item) => !this.isSpared(item));
    return { destructed: this.destructAll(items), carried: 0 };
  }

  /** A user who has lost the connection counts as one. */
  private isSpared(object: LpcObject): boolean {
    return object.onceInteractive || this.needs.master.isPrivileged(object);
  }

  private matching(fits: (object: LpcObject) => boolean, takesCarried: boolean): Purged {
    const outermost: LpcObject[] = [];
    let carried = 0;
    const waiting = this.needs.objects
      .all()
      .flatMap((object) => (object.environment ? [] : { object, isCarried: false, isDoomed: false }));
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { object } = next;
      const isSpared = this.isSpared(object);
      const isCarried = next.isCarried || object.onceInteractive;
      let isDoomed = next.isDoomed && !isSpared;
      if (!isDoomed && !isSpared && fits(object)) {
        isDoomed = takesCarried || !isCarried;
        if (isDoomed) outermost.push(object);
        else carried++;
      } else if (isDoomed && isInRoom(object) && fits(object)) {
        // Before its room, which the master may save with what lies there.
        outermost.push(object);
      }
      for (let item = object.firstItem; item; item = item.nextItem)
        waiting.push({ object: item, isCarried, isDoomed });
    }
    return { destructed: this.destructAll(outermost), carried };
  }

  private destructAll(outermost: readonly LpcObject[]): number {
    const { objects } = this.needs;
    const before = objects.destructedCount;
    const { limits, ticksUsed } = meter;
    this.nested++;
    try {
      this.sweep(outermost, this.nested < MOST_NESTED);
    } finally {
      this.nested--;
      meter.restart(limits, ticksUsed);
    }
    return objects.destructedCount - before;
  }

  /** The master may want to save a room or a living with what it holds, so it can first be offered one whole. */
  private sweep(outermost: readonly LpcObject[], offersWhole: boolean): void {
    const isWhole = (object: LpcObject): boolean =>
      offersWhole && (object.commandsEnabled || !object.environment);
    const doomed = [...outermost];
    for (const object of doomed) {
      if (isWhole(object)) continue;
      for (let item = object.firstItem; item; item = item.nextItem)
        if (!this.isSpared(item)) doomed.push(item);
    }
    if (doomed.length > MANY) dropActionsOf(doomed);
    for (const object of doomed.reverse()) {
      if (object.destructed) continue;
      meter.restart(this.needs.config.limits);
      const answer = this.needs.master.apply('prepare_destruct', [object]);
      if (answer === undefined && isWhole(object) && object.firstItem) this.sweep([object], false);
      else if (answer === undefined || answer === 0) protect(() => this.needs.objects.remove(object));
    }
  }
}
