/** The mudlib cannot be started. The message is for the admin. */
export class BootError extends Error {}
