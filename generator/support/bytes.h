/* The bytes of a file, of standard input or of memory, unpacked on the way if they are gzipped. */
#ifndef SUPPORT_BYTES_H
#define SUPPORT_BYTES_H

#include "support/error.h"

#include <stddef.h>

typedef struct ByteSource ByteSource;

/* "-" is standard input. Null on failure. */
ByteSource *byte_source_open(const char *path, Error *error);
/* The bytes must outlive the source. */
ByteSource *byte_source_from_memory(const void *bytes, size_t size);
void byte_source_close(ByteSource *source);

/* Gives what is at hand, without waiting to fill the buffer; *count is 0 at the end. A failure gives only its cause. */
bool byte_source_read(ByteSource *source, unsigned char *buffer, size_t capacity, size_t *count, Error *error);

#endif
