#ifndef TESTS_FUZZ_POINT_READING_H
#define TESTS_FUZZ_POINT_READING_H

#include <stdbool.h>
#include <stddef.h>

/* Reads any bytes as a file of points or events, and says whether the reader kept the promises of points.h. */
bool point_reading_is_sound(const void *bytes, size_t size);

#endif
