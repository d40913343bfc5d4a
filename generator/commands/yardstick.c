/* The build turns the compiler's own vectoriser off for this file. */
#include "commands/yardstick.h"

#include "cutler_types.h"
#include "support/threads.h"

#include <math.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum { ORDER = 4, PRODUCTS_IN_A_YARD = 1000, YARDS_TIMED = 50 };
enum { CHAINS = 12, PEAK_STEPS = 1000000, PEAK_TRIES = 7 };

typedef struct {
    cutler_complex at[ORDER][ORDER];
} Matrix;

static __attribute__((noinline)) void multiply_by(Matrix *restrict left, const Matrix *restrict right) {
    for (int row = 0; row < ORDER; row++) {
        double re[ORDER] = {0}, im[ORDER] = {0};
        for (int column = 0; column < ORDER; column++) {
            for (int k = 0; k < ORDER; k++) {
                const cutler_complex a = left->at[row][k], b = right->at[k][column];
                re[column] += a.re * b.re - a.im * b.im;
                im[column] += a.re * b.im + a.im * b.re;
            }
        }
        for (int column = 0; column < ORDER; column++) left->at[row][column] = (cutler_complex){re[column], im[column]};
    }
}

double measure_yard(void) {
    /* A Fourier matrix with phases on its rows is unitary, so no product overflows or underflows. */
    Matrix product, unitary;
    for (int row = 0; row < ORDER; row++)
        for (int column = 0; column < ORDER; column++) {
            const double angle = row * (M_PI_2 * column + 0.3);
            unitary.at[row][column] = (cutler_complex){cos(angle) / 2, sin(angle) / 2};
            product.at[row][column] = (cutler_complex){1 + row, column};
        }
    const double start = cpu_seconds();
    for (int i = 0; i < YARDS_TIMED * PRODUCTS_IN_A_YARD; i++) multiply_by(&product, &unitary);
    __asm__ volatile("" : : "r"(&product) : "memory");
    return 1e6 * (cpu_seconds() - start) / YARDS_TIMED;
}

/* Defines a function that runs enough independent chains to hide the latency, and returns its count of operations. */
#define DEFINE_CHAINS(name, Vector, multiply_add)                                                                      \
    static double name(void) {                                                                                         \
        const Vector zero = {0}, factor = zero + 0.999, offset = zero + 0.01;                                          \
        Vector chain[CHAINS];                                                                                          \
        for (int i = 0; i < CHAINS; i++) chain[i] = zero + (double)i;                                                  \
        for (int step = 0; step < PEAK_STEPS; step++) {                                                                \
            _Pragma("GCC unroll 12") for (int i = 0; i < CHAINS; i++) chain[i] =                                       \
                multiply_add(chain[i], factor, offset);                                                                \
        }                                                                                                              \
        Vector sum = zero;                                                                                             \
        for (int i = 0; i < CHAINS; i++) sum += chain[i];                                                              \
        __asm__ volatile("" : : "m"(sum) : "memory");                                                                  \
        return 2.0 * CHAINS * PEAK_STEPS * (double)sizeof sum / sizeof(double);                                        \
    }

#ifdef __aarch64__
#include <arm_neon.h>
typedef float64x2_t Pair;
#define PAIR_MULTIPLY_ADD(a, b, c) vfmaq_f64(a, b, c)
#else
typedef double Pair __attribute__((vector_size(16)));
#define PAIR_MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#endif
DEFINE_CHAINS(run_two_lanes, Pair, PAIR_MULTIPLY_ADD)

#ifdef __x86_64__
__attribute__((target("avx2,fma"))) DEFINE_CHAINS(run_four_lanes, __m256d, _mm256_fmadd_pd)
    __attribute__((target("avx512f"))) DEFINE_CHAINS(run_eight_lanes, __m512d, _mm512_fmadd_pd)
#endif

        static double run_widest(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) return run_eight_lanes();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return run_four_lanes();
#endif
    return run_two_lanes();
}

double measure_peak(void) {
    double best = 0;
    for (int i = 0; i < PEAK_TRIES; i++) {
        const double start = cpu_seconds(), operations = run_widest();
        best = fmax(best, operations / (1e6 * (cpu_seconds() - start)));
    }
    return best;
}
