/* The fields of a process that choose its model, and how the model is used. */
#ifndef DESCRIBE_MODEL_FIELDS_H
#define DESCRIBE_MODEL_FIELDS_H

#include "describe/fields.h"
#include "support/text.h"

/* The fields' types have been checked. */
bool model_fields_read(FieldReader *reader, Process *process);
/* Appends ", field = value" for each that is not the default. A user's model is spelt out, so the text is complete. */
void model_fields_print(Text *text, const Process *process);

#endif
