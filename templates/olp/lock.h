/* A lock for a few instructions, which needs no thread library. SPDX-License-Identifier: MIT */
#ifndef OLP_LOCK_H
#define OLP_LOCK_H

#include <sched.h>
#include <stdatomic.h>

static inline void blha_lock(atomic_flag *lock) {
    while (atomic_flag_test_and_set_explicit(lock, memory_order_acquire)) sched_yield();
}

static inline void blha_unlock(atomic_flag *lock) { atomic_flag_clear_explicit(lock, memory_order_release); }

#endif
