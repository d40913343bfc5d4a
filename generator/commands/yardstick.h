/* Two measures of the core that runs a benchmark. */
#ifndef COMMANDS_YARDSTICK_H
#define COMMANDS_YARDSTICK_H

/* The CPU microseconds of a yard: a thousand products of complex 4 x 4 matrices, in scalar arithmetic. A time in yards
 * depends less on the machine and its load than a time in microseconds. Takes some milliseconds. */
double measure_yard(void);

/* Real operations in a microsecond, when the widest vector unit does nothing but multiply and add. */
double measure_peak(void);

#endif
