/* Each input is read as points and as a card. The readers tell formats apart, so the seeds decide what is fuzzed. */
#include "fuzz/point_reading.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!point_reading_is_sound(bytes, size)) abort();
    return 0;
}
