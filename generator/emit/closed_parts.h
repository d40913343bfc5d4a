/* The arithmetic of a closed form, as straight-line code. */
#ifndef EMIT_CLOSED_PARTS_H
#define EMIT_CLOSED_PARTS_H

#include "closed/form.h"
#include "support/text.h"

/* An integral whose coefficient vanishes gets no targets. */
bool is_integral_kept(const Form *form, int integral);
/* Defines a static ClosedPart for the targets from `first` to before `end`, and returns the room that it needs. */
int print_closed_part(const Form *form, const char *name, int first, int end, Text *text);

#endif
