/* From the fields of one call of cross_section to a description: a process, with its cross section. */
#ifndef DESCRIBE_CROSS_SECTION_FIELDS_H
#define DESCRIBE_CROSS_SECTION_FIELDS_H

#include "describe/fields.h"

/* The description must be zeroed. On failure it owns nothing. */
bool cross_section_read(FieldReader *reader, Description *description);

#endif
