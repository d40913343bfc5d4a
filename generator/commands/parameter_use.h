/* Which parameters of their models a file's descriptions depend on, and why not on others. */
#ifndef COMMANDS_PARAMETER_USE_H
#define COMMANDS_PARAMETER_USE_H

#include "describe/card.h"
#include "describe/description.h"

const ModelFile *description_model_file(const Description *description);

/* In the first of the file's models that has it; otherwise null. */
const ModelParameter *parameter_named(const DescriptionFile *file, const char *name);
const ModelParameter *parameter_of_entry(const DescriptionFile *file, const CardEntry *entry);

/* Beyond pure QCD this is true of every parameter in a coupling, even if no diagram has that coupling. */
bool description_uses(const Description *description, const char *name);
bool any_description_uses(const DescriptionFile *file, const char *name);

/* Whether no description uses the parameter, although one would with other fields or legs. The cause then says so, as
 * in "with nf = 5 ...". */
bool parameter_is_switched_off(const DescriptionFile *file, const char *name, Error *cause);

#endif
