import { BootError } from '../../world/world.ts';

/** An upgrade cannot go on. The message is for the admin. */
export class UpgradeError extends BootError {}
