import { BootError } from '../../world/running/boot-error.ts';

/** An upgrade cannot go on. The message is for the admin. */
export class UpgradeError extends BootError {}
