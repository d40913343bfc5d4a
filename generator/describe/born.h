/* The two halves of subprocess_check, apart so that p and j can be expanded quickly. */
#ifndef DESCRIBE_BORN_H
#define DESCRIBE_BORN_H

#include "describe/description.h"

/* What does not depend on the partons' flavours: known particles, their number, and at most one boson. */
bool subprocess_check_content(const Subprocess *subprocess, Error *error);
/* For a subprocess whose content has passed. */
bool subprocess_has_born(const Subprocess *subprocess);

#endif
