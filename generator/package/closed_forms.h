/* Compiles a four-leg kernel in quad-double to derive its closed form, and keeps the result in the cache. */
#ifndef PACKAGE_CLOSED_FORMS_H
#define PACKAGE_CLOSED_FORMS_H

#include "emit/library.h"

ClosedFormFinder find_closed_form;
/* For work that needs no compiler otherwise: it warns and goes on, since the numerical path gives the same values. */
ClosedFormFinder find_closed_form_if_possible;

#endif
