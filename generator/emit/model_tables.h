/* The parameters of a library, and for each of its models the steps that derive the couplings. */
#ifndef EMIT_MODEL_TABLES_H
#define EMIT_MODEL_TABLES_H

#include "emit/sources.h"

typedef LIST(const Model *) Models;

/* The model's place in the list, to which it is added if it is new. */
int models_add(Models *models, const Model *model);
/* Adds generated/models.c. Models share the parameters that have the same name. */
void emit_model_tables(const Models *models, Sources *sources);

#endif
