#include "integrate/sobol.h"

#include "support/stream.h"

#include "support/memory.h"

typedef struct {
    int degree;
    unsigned inner_terms; /* of the primitive polynomial */
    uint8_t initial[7];
} SobolRecurrence;

/* Joe and Kuo's choices, from the second dimension on. Rows without initial numbers draw them. */
static const SobolRecurrence recurrences[MAX_DIMENSIONS - 1] = {
    // clang-format off
    {1, 0, {1}}, {2, 1, {1, 3}}, {3, 1, {1, 3, 1}}, {3, 2, {1, 1, 1}}, {4, 1, {1, 1, 3, 3}}, {4, 4, {1, 3, 5, 13}},
    {5, 2, {1, 1, 5, 5, 17}}, {5, 4, {1, 1, 5, 5, 5}}, {5, 7, {1, 1, 7, 11, 19}}, {5, 11, {1, 1, 5, 1, 1}},
    {5, 13, {1, 1, 1, 3, 11}}, {5, 14, {1, 3, 5, 5, 31}}, {6, 1, {1, 3, 3, 9, 7, 49}}, {6, 13, {1, 1, 1, 15, 21, 21}},
    {6, 16, {1, 3, 1, 13, 27, 49}}, {6, 19, {1, 1, 1, 15, 7, 5}}, {6, 22, {1, 3, 1, 15, 13, 25}},
    {6, 25, {1, 1, 5, 5, 19, 61}}, {7, 1, {1, 3, 7, 11, 23, 15, 103}}, {7, 4, {1, 3, 7, 13, 13, 15, 69}},
    {7, 7, {0}}, {7, 8, {0}}, {7, 14, {0}}, {7, 19, {0}}, {7, 21, {0}}, {7, 28, {0}}, {7, 31, {0}}, {7, 32, {0}},
    {7, 37, {0}}, {7, 41, {0}}, {7, 42, {0}}, {7, 50, {0}}, {7, 55, {0}}, {7, 56, {0}}, {7, 59, {0}},
    // clang-format on
};

uint64_t key_of(uint64_t key, uint64_t index) {
    uint64_t state = stream_bits(&key) + index;
    return stream_bits(&state);
}

double uniform_from(uint64_t *key) {
    *key = key_of(*key, 0);
    return ((double)(*key >> 12) + 0.5) * 0x1p-52;
}

static uint32_t reversed(uint32_t bits) {
    bits = __builtin_bswap32(bits);
    bits = (bits & 0x0f0f0f0fU) << 4 | (bits >> 4 & 0x0f0f0f0fU);
    bits = (bits & 0x33333333U) << 2 | (bits >> 2 & 0x33333333U);
    return (bits & 0x55555555U) << 1 | (bits >> 1 & 0x55555555U);
}

void sobol_directions(SobolDirections *directions) {
    for (int bit = 0; bit < SOBOL_BITS; bit++) directions->direction[bit][0] = 1U << bit;
    for (int d = 0; d < COUNT_OF(recurrences); d++) {
        const SobolRecurrence *rule = &recurrences[d];
        uint32_t v[SOBOL_BITS] = {0};
        for (int bit = 0; bit < SOBOL_BITS; bit++) {
            if (bit < rule->degree) {
                const uint32_t odd =
                    rule->initial[0] ? rule->initial[bit] : (uint32_t)key_of((uint64_t)d, (uint64_t)bit) | 1;
                v[bit] = odd << (SOBOL_BITS - 1 - bit);
            } else {
                v[bit] = v[bit - rule->degree] ^ v[bit - rule->degree] >> rule->degree;
                for (int k = 1; k < rule->degree; k++)
                    if (rule->inner_terms >> (rule->degree - 1 - k) & 1U) v[bit] ^= v[bit - k];
            }
            directions->direction[bit][d + 1] = reversed(v[bit]);
        }
    }
}

void sobol_start(Sobol *sobol, const SobolDirections *directions, int dimensions, uint64_t key, uint32_t index) {
    *sobol = (Sobol){.directions = directions, .dimensions = dimensions, .index = index};
    for (int d = 0; d < dimensions; d++) {
        sobol->scramble[d] = key_of(key, (uint64_t)d);
        for (uint32_t gray = index ^ index >> 1; gray; gray &= gray - 1)
            sobol->state[d] ^= directions->direction[__builtin_ctz(gray)][d];
    }
}

/* Sums and products carry only upwards, so each digit is permuted according to those that lead it. */
static uint32_t scrambled(uint32_t digits, uint64_t key) {
    digits ^= digits * 0x3d20adeaU;
    digits += (uint32_t)key;
    digits *= (uint32_t)(key >> 32) | 1;
    digits ^= digits * 0x05526c56U;
    digits ^= digits * 0x53a22864U;
    return reversed(digits);
}

void sobol_next(Sobol *sobol, double *u) {
    const uint32_t *step = sobol->directions->direction[__builtin_ctz(++sobol->index | 1U << (SOBOL_BITS - 1))];
    for (int d = 0; d < sobol->dimensions; d++) {
        u[d] = (scrambled(sobol->state[d], sobol->scramble[d]) + 0.5) * 0x1p-32;
        sobol->state[d] ^= step[d];
    }
}
