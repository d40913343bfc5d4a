/* The fixed points on each kind of cut, and the inverse sampling matrices, in quad-double. */
#ifndef REDUCE_SAMPLING_H
#define REDUCE_SAMPLING_H

#include "reduction/tables.h"

typedef enum {
    SAMPLE_PENTAGON,
    SAMPLE_BOX,
    SAMPLE_TRIANGLE,
    SAMPLE_BUBBLE,
    SAMPLE_BOX_4D,
    SAMPLE_SPLIT_TRIANGLE_4D,
    SAMPLE_TRIANGLE_4D,
    SAMPLE_BUBBLE_4D,
    SAMPLING_COUNT,
} SamplingKind;

typedef struct {
    Sampling sizes; /* without its pointers */
    double points[4][MAX_AXES][2][MAX_SAMPLES];
    double inverse[4][MAX_ROWS][2][MAX_SAMPLES];
    double condition_number;
} SamplingTables;

const char *sampling_name(SamplingKind kind);
int sampling_point_count(SamplingKind kind);
void sampling_compute(SamplingKind kind, SamplingTables *tables);

#endif
