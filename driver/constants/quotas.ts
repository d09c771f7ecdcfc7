/** Mudlark's own: what the code of one uid may hold, and how to be rid of it. */

// For configure_driver(). A quota of 0 is none; one that was never set reads as -1.
export const DC_CALL_OUTS_PER_UID = 100;
export const DC_CLONES_PER_UID = 101;
export const DC_HEART_BEAT_TICKS_PER_UID = 102;
export const DC_EXEMPT_UIDS = 103;

// The columns of quota_info().
export const QUOTA_CLONES = 0;
export const QUOTA_CALL_OUTS = 1;

// What purge_objects() takes.
export const PURGE_UID = 0;
export const PURGE_FILE = 1;
export const PURGE_CONTENTS = 2;

export const GUARD = 'LPC_QUOTAS_H_';
