/* Random numbers by SplitMix64. It needs no warming up, so each event can have a stream of its own. */
#ifndef SUPPORT_STREAM_H
#define SUPPORT_STREAM_H

#include <stdint.h>

static inline uint64_t stream_bits(uint64_t *state) {
    uint64_t bits = *state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* Never 0 or 1. */
static inline double stream_uniform(uint64_t *state) { return ((double)(stream_bits(state) >> 12) + 0.5) * 0x1p-52; }

static inline uint64_t stream_of_event(uint64_t seed, long long index) {
    uint64_t state = stream_bits(&seed) + (uint64_t)index;
    return stream_bits(&state);
}

#endif
