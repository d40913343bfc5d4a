/* The reader tells tables from events by itself, so the seeds decide which of the two is fuzzed. */
#include "fuzz/point_reading.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!point_reading_is_sound(bytes, size)) abort();
    return 0;
}
