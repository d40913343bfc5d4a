/* Runs a call in the default floating-point environment. SPDX-License-Identifier: MIT
 *
 * Exact sums and products need rounding to nearest and gradual underflow, and singular points must give a status rather
 * than a trap. A caller who has the defaults pays for one read of a control register. Compilers move arithmetic across
 * such reads and writes, but not calls, so the work goes into a function marked NOT_INLINED. */
#ifndef CUTLER_API_ENVIRONMENT_H
#define CUTLER_API_ENVIRONMENT_H

#include <stdint.h>

#define NOT_INLINED __attribute__((noinline))

#if defined(__x86_64__) || defined(__aarch64__)

#ifdef __x86_64__
/* MXCSR: all traps masked. Its six lowest bits only record exceptions. */
typedef uint32_t Environment;
enum { DEFAULT_ENVIRONMENT = 0x1f80, EXCEPTION_FLAGS = 0x3f };
#define READ_ENVIRONMENT(value) __asm__ volatile("stmxcsr %0" : "=m"(value) : : "memory")
#define WRITE_ENVIRONMENT(value) __asm__ volatile("ldmxcsr %0" : : "m"(value) : "memory")
#else
typedef uint64_t Environment;
enum { DEFAULT_ENVIRONMENT = 0, EXCEPTION_FLAGS = 0 };
#define READ_ENVIRONMENT(value) __asm__ volatile("mrs %0, fpcr" : "=r"(value) : : "memory")
#define WRITE_ENVIRONMENT(value) __asm__ volatile("msr fpcr, %0" : : "r"(value) : "memory")
#endif

static inline Environment environment_enter(void) {
    const Environment standard = DEFAULT_ENVIRONMENT;
    Environment callers = standard;
    READ_ENVIRONMENT(callers);
    if ((callers & ~(Environment)EXCEPTION_FLAGS) != standard) WRITE_ENVIRONMENT(standard);
    return callers;
}

static inline void environment_leave(Environment callers) {
    if ((callers & ~(Environment)EXCEPTION_FLAGS) != DEFAULT_ENVIRONMENT) WRITE_ENVIRONMENT(callers);
}

#else

#include <fenv.h>

typedef fenv_t Environment;

static inline Environment environment_enter(void) {
    Environment callers;
    (void)fegetenv(&callers);
    (void)fesetenv(FE_DFL_ENV);
    return callers;
}

static inline void environment_leave(Environment callers) { (void)fesetenv(&callers); }

#endif

/* The body of an entry point that returns what `call` does. */
#define RETURN_IN_DEFAULT_ENVIRONMENT(type, call)                                                                      \
    const Environment callers = environment_enter();                                                                   \
    const type returned = call;                                                                                        \
    environment_leave(callers);                                                                                        \
    return returned

#endif
