// Mudlark's own: what the code of one uid may hold, and how to be rid of it.
// Generated from driver/constants/quotas.ts by "npm run headers".

#ifndef LPC_QUOTAS_H_
#define LPC_QUOTAS_H_ 1

// For configure_driver(). A quota of 0 is none; one that was never set reads as -1.
#define DC_CALL_OUTS_PER_UID 100
#define DC_CLONES_PER_UID 101
#define DC_HEART_BEAT_TICKS_PER_UID 102
#define DC_EXEMPT_UIDS 103

// The columns of quota_info().
#define QUOTA_CLONES 0
#define QUOTA_CALL_OUTS 1

// What purge_objects() takes.
#define PURGE_UID 0
#define PURGE_FILE 1
#define PURGE_CONTENTS 2

#endif
