/* Reads text as people save it, a line at a time and in constant memory.
 *
 * The file may be gzipped, in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark, and its lines
 * may end in LF, CRLF or CR. Lines come out as UTF-8 without their ending. Typographic minus signs, blanks and quotes
 * become their ASCII forms, and invisible marks are dropped. */
#ifndef SUPPORT_LINES_H
#define SUPPORT_LINES_H

#include "support/error.h"

#include <stddef.h>

enum { MAX_LINE_BYTES = 1 << 20, MAX_WHOLE_TEXT_BYTES = 4 << 20 };

typedef struct LineReader LineReader;
typedef enum { LINE_READ, LINES_END, LINES_FAILED } LineStatus;

/* "-" is standard input. Null on failure. */
LineReader *line_reader_open(const char *path, Error *error);
/* Reads the bytes as if they were a file of that name. They must outlive the reader. */
LineReader *line_reader_from_memory(const char *name, const void *bytes, size_t size);
/* Accepts null. */
void line_reader_close(LineReader *reader);

/* The caller may change the line in place; it lasts until the next call. A failure (binary data, damaged compression,
 * an endless line) names file and line, and is final. */
LineStatus line_reader_next(LineReader *reader, char **line, Error *error);
/* Of the line last read, from 1. */
long long line_reader_number(const LineReader *reader);
/* Whether the file ended within that line. */
bool line_reader_lacks_ending(const LineReader *reader);
/* For messages: the path, or "standard input". */
const char *line_reader_name(const LineReader *reader);

/* All the lines of a small file, each ended by LF. The caller frees them. Null on failure. */
char *read_whole_text(const char *path, Error *error);
/* What messages call the file at this path. */
const char *input_name(const char *path);

#endif
