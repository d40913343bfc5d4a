#include "model/declarations.h"

#include <math.h>
#include <stdio.h>

const Field *reader_field(ModelReader *reader, const char *key) {
    reader->culprit = key;
    return declaration_field(reader->declaration, key);
}

const char *reader_text(ModelReader *reader, const char *key) {
    const Field *field = reader_field(reader, key);
    return field ? field->text : "";
}

bool reader_flag(ModelReader *reader, const char *key) {
    const Field *field = reader_field(reader, key);
    return field && field->number != 0;
}

bool reader_number(ModelReader *reader, const char *key, double *number) {
    const Field *field = reader_field(reader, key);
    if (!field) return true;
    *number = field->number;
    return isfinite(*number) || FAIL(reader->error, "%s must be a finite number, not %s", key, field->text);
}

void reader_formula(ModelReader *reader, const char *key, Formula *formula) {
    const Field *field = reader_field(reader, key);
    if (!field) return;
    formula->line = line_of_field(reader->source, reader->declaration->line, key);
    if (field->type == VALUE_NUMBER) {
        (void)snprintf(formula->text, sizeof formula->text, "%.17g", field->number);
    } else {
        /* A blank keeps an empty formula from passing for an absent one. */
        (void)snprintf(formula->text, sizeof formula->text, "%s", field->text[0] ? field->text : " ");
    }
}

bool reader_parameter(ModelReader *reader, const char *key, int *parameter) {
    const Field *field = reader_field(reader, key);
    if (!field) return true;
    const ModelParameter *found = model_file_parameter(reader->file, field->text);
    if (!found) return model_file_refuse_parameter(reader->file, field->text, reader->error);
    *parameter = (int)(found - reader->file->parameters.items);
    return found->range != RANGE_DERIVED ||
           FAIL(reader->error, "%s must name a parameter that can be set, but %s is derived", key, found->name);
}
