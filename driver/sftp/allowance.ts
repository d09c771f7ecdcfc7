/** What all the sessions of one user may hold together. */
import { refuse, STATUS } from './packets.ts';

const MOST_HANDLES = 200;
/** In files of the largest size. */
const MOST_UNFINISHED = 4;

export class Allowance {
  sessions = 0;
  private handles = 0;
  private bytes = 0;

  constructor(readonly largestFile: number) {}

  takeHandle(): void {
    if (this.handles >= MOST_HANDLES) refuse(STATUS.FAILURE, `You have ${MOST_HANDLES} files open already.`);
    this.handles++;
  }

  returnHandle(): void {
    this.handles--;
  }

  requireSize(size: number): void {
    if (size > this.largestFile) refuse(STATUS.FAILURE, `A file may have at most ${this.largestFile} bytes.`);
  }

  /** Before a draft changes its size. */
  resize(from: number, to: number): void {
    this.requireSize(to);
    if (this.bytes + to - from > MOST_UNFINISHED * this.largestFile)
      refuse(STATUS.FAILURE, 'Too much is being uploaded at once.');
    this.bytes += to - from;
  }
}
