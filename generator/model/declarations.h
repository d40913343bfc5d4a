/* From the calls of a model file to its contents. Messages come without file and line. */
#ifndef MODEL_DECLARATIONS_H
#define MODEL_DECLARATIONS_H

#include "model/file.h"
#include "support/sandbox/transcript.h"

typedef struct {
    ModelFile *file;
    const char *source;
    const Declaration *declaration; /* its fields are known ones, of the right types */
    const char *culprit;            /* after a failure, the field at fault, or null */
    Error *error;
} ModelReader;

/* The field, or null. It takes the blame for any failure that follows. */
const Field *reader_field(ModelReader *reader, const char *key);
/* Its text; empty if it is absent. */
const char *reader_text(ModelReader *reader, const char *key);
bool reader_flag(ModelReader *reader, const char *key);
/* These leave the result as it is if the field is absent. */
bool reader_number(ModelReader *reader, const char *key, double *number);
void reader_formula(ModelReader *reader, const char *key, Formula *formula);
/* A parameter that can be set. */
bool reader_parameter(ModelReader *reader, const char *key, int *parameter);

bool declare_parameter(ModelReader *reader);
bool declare_derived(ModelReader *reader);
bool declare_replacement(ModelReader *reader);
bool declare_scheme(ModelReader *reader);
bool declare_requirement(ModelReader *reader);
bool declare_particle(ModelReader *reader);
bool declare_group(ModelReader *reader);
bool declare_vertex(ModelReader *reader);

/* Whether the Hermitian conjugate is another vertex. */
bool vertex_has_conjugate(const ModelFile *file, const Vertex *vertex);
/* Its particles, in the order that the structure asks for. */
Vertex vertex_conjugate(const ModelFile *file, const Vertex *vertex);

#endif
