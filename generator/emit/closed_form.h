/* A closed form's tables, around its parts. */
#ifndef EMIT_CLOSED_FORM_H
#define EMIT_CLOSED_FORM_H

#include "closed/form.h"
#include "support/text.h"

/* Defines the static ClosedForm `form` and the constant REAL_MASSES. The text does not depend on the kernel's name. */
void print_closed_form(const Plan *plan, const Form *form, Text *text);

#endif
