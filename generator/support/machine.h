/* What this machine offers. */
#ifndef SUPPORT_MACHINE_H
#define SUPPORT_MACHINE_H

/* $CUTLER_JOBS, or else the number of cores that this process may run on. */
int usable_cores(void);
/* Wall-clock time from an arbitrary start. */
double seconds_now(void);

#endif
