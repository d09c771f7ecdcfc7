// The parts of a job's place in Athena's tree of jobs.
#define JOB_FIRST_MASK  0xff
#define JOB_BRANCH_MASK 0xfff
#define JOB_UPPER       0x1000
#define JOB_BABY        0x2000
#define JOB_THIRD       0x4000

#define JOBS "/languages/athena/tables/jobs"
