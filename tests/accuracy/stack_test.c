/* No entry needs more than 64 kB of stack, in any precision. */
#include "identities/support.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALLOWED = 64 * 1000, STACK_SIZE = 4 << 20, PAGE = 4096, PAINT = 0xa5 };

typedef struct {
    int entry, status;
    Point point;
    const unsigned char *top;
    cutler_amplitude_result amplitude;
    cutler_process_result process;
    cutler_complex spin[MAX_LEGS * MAX_LEGS];
} Call;

static void *run(void *untyped) {
    Call *call = untyped;
    call->top = __builtin_frame_address(0);
    if (library.entry(call->entry)->kind == CUTLER_AMPLITUDE) {
        call->status = library.amplitude(context, call->entry, 1, call->point.p[0], 100, &call->amplitude);
    } else {
        call->status = library.process(context, call->entry, call->point.p[0], 100, &call->process);
        library.spin_correlated(context, call->entry, call->point.p[0], call->spin);
    }
    return NULL;
}

/* Runs the call on a painted stack, and finds how much of the paint is gone. */
static long stack_used(Call *call) {
    unsigned char *stack = aligned_alloc(PAGE, STACK_SIZE);
    if (!stack) return -1;
    memset(stack, PAINT, STACK_SIZE);
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, STACK_SIZE);
    const bool ran = pthread_create(&thread, &attributes, run, call) == 0 && pthread_join(thread, NULL) == 0;
    pthread_attr_destroy(&attributes);
    const unsigned char *lowest = stack;
    while (ran && *lowest == PAINT) lowest++;
    const long used = ran ? call->top - lowest : -1;
    free(stack);
    return used;
}

static void every_entry_fits_in_every_precision(void) {
    set("accuracy", 1e-3);
    for (int entry = 0; entry < library.entry_count(); entry++)
        for (int precision = 1; precision <= 4; precision *= 2) {
            Call call = {.entry = entry, .point = random_point(entry, 0)};
            set("min_precision", precision);
            const long used = stack_used(&call);
            printf("\n%s in precision %d: %ld bytes", library.entry(entry)->reaction, precision, used);
            CU_ASSERT(used > 0 && used < ALLOWED);
            CU_ASSERT(call.status <= CUTLER_RESCUED);
        }
}

/* Small corners are unrolled in double precision alone. */
static void the_recursion_is_the_same_a_vertex_at_a_time(void) {
    set("accuracy", 1e-6);
    for (int entry = 0; library.entry(entry)->kind == CUTLER_AMPLITUDE; entry++) {
        const Point point = random_point(entry, 1);
        cutler_amplitude_result unrolled;
        set("min_precision", 1);
        set("max_precision", 1);
        library.amplitude(context, entry, 1, point.p[0], 100, &unrolled);
        set("max_precision", 4);
        set("min_precision", 2);
        const cutler_amplitude_result stepped = amplitude_at(entry, &point, 100);
        CU_ASSERT(unrolled.accuracy < 1e-3);
        ASSERT_AGREES(entry, over_tree(unrolled.finite, &unrolled), over_tree(stepped.finite, &stepped),
                      unrolled.accuracy);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(every_entry_fits_in_every_precision),
                          TEST(the_recursion_is_the_same_a_vertex_at_a_time)};
    return run_with_library("tests/accuracy/stack.lua", NULL, tests, COUNT_OF(tests), argc, argv) ||
           run_with_library("tests/identities/limits.lua", NULL, tests, 1, 1, argv);
}
