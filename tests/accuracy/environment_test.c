/* Results do not depend on the caller's floating-point environment, and that is left as it was. */
#define _GNU_SOURCE /* NOLINT: for feenableexcept */
#include "identities/support.h"

#include <fenv.h>
#include <math.h>
#include <string.h>

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW };

static const Point TOPS = {
    4, {{865, 0, 0, 865}, {865, 0, 0, -865}, {865, 600, 0, 598.578315678}, {865, -600, 0, -598.578315678}}};
static const Point AT_THRESHOLD = {4, {{173, 0, 0, 173}, {173, 0, 0, -173}, {173, 0, 0, 0}, {173, 0, 0, 0}}};
static const Point GLUONS = {
    5, {{450, 0, 0, 450}, {450, 0, 0, -450}, {400, 0, 400, 0}, {250, 90, -200, 120}, {250, -90, -200, -120}}};

/* Everything that the library computes. It has no padding. */
typedef struct {
    cutler_process_result process, singular, refused;
    cutler_amplitude_result amplitude;
    double born, colour[16], tensor[16], derived;
    cutler_complex spin[16], polarisation[4];
    int term_count, refusal;
} Answers;

/* With a new context, so that the couplings are derived in the environment under test too. */
static void ask(Answers *answers) {
    cutler_context *fresh = library.context_new();
    const int tops = library.find("tops"), ordered = library.find("ordered");
    answers->refusal = library.set(fresh, "mt", NAN);
    library.get(fresh, "sw2", &answers->derived);
    library.process(fresh, tops, TOPS.p[0], 173, &answers->process);
    library.process(fresh, tops, AT_THRESHOLD.p[0], 173, &answers->singular);
    library.process(fresh, tops, TOPS.p[0], NAN, &answers->refused);
    library.born(fresh, library.find("leptons"), ROUND_POINT.p[0], &answers->born);
    library.colour_correlated(fresh, tops, TOPS.p[0], answers->colour);
    library.spin_correlated(fresh, tops, TOPS.p[0], answers->spin);
    library.spin_tensor(fresh, tops, TOPS.p[0], 0, 2, answers->tensor);
    library.amplitude(fresh, ordered, 1, GLUONS.p[0], 173, &answers->amplitude);
    answers->term_count = library.terms(fresh, ordered, GLUONS.p[0], 173, 0, NULL);
    library.polarisation(GLUONS.p[3], GLUONS.p[2], answers->polarisation);
    library.context_free(fresh);
}

static void check_against_default(const Answers *got) {
    Answers expected = {0};
    ask(&expected);
    CU_ASSERT(expected.process.status == CUTLER_OK && expected.singular.status == CUTLER_UNSTABLE);
    CU_ASSERT(memcmp((const char *)got, (const char *)&expected, sizeof expected) == 0);
}

static void any_rounding_mode(void) {
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (int i = 0; i < COUNT_OF(modes); i++) {
        Answers answers = {0};
        volatile double one = 1, ten = 10;
        CU_ASSERT_FATAL(fesetround(modes[i]) == 0);
        const volatile double before = one / ten, negative_before = -one / ten;
        ask(&answers);
        const volatile double after = one / ten, negative_after = -one / ten;
        const int left = fegetround();
        (void)fesetround(FE_TONEAREST);
        CU_ASSERT(left == modes[i] && before == after && negative_before == negative_after);
        check_against_default(&answers);
    }
}

/* Many ARM processors have no traps to enable. */
static void traps(void) {
    Answers answers = {0};
    (void)feclearexcept(FE_ALL_EXCEPT);
    const int enabled = feenableexcept(TRAPS) < 0 ? 0 : TRAPS;
    ask(&answers);
    const int raised = fetestexcept(enabled), left = fegetexcept();
    (void)fedisableexcept(FE_ALL_EXCEPT);
    CU_ASSERT(left == enabled && raised == 0);
    check_against_default(&answers);
}

#ifdef __x86_64__
static void the_control_register_is_left_as_found(void) {
    const unsigned flush_to_zero = 0x8040, invalid_is_masked = 0x80, standard = __builtin_ia32_stmxcsr();
    const unsigned changed = ((standard | flush_to_zero) & ~invalid_is_masked) & ~0x3fU;
    Answers answers = {0};
    __builtin_ia32_ldmxcsr(changed);
    ask(&answers);
    const unsigned left = __builtin_ia32_stmxcsr();
    __builtin_ia32_ldmxcsr(standard);
    CU_ASSERT(left == changed);
    check_against_default(&answers);
}
#endif

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(any_rounding_mode),
        TEST(traps),
#ifdef __x86_64__
        TEST(the_control_register_is_left_as_found),
#endif
    };
    return run_with_library("tests/accuracy/corners.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
