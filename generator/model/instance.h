/* Specialises a model file to the choices of a subprocess. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include "model/file.h"

#include <stdint.h>

typedef struct {
    int nf; /* the quarks up to this PDG code are massless */
    bool complex_masses, has_mixing;
    uint64_t massive_leptons;  /* bit i: the file's particle i has its mass, although it is light */
    const InputScheme *scheme; /* null for the file's defaults */
} ModelChoices;

/* Choices and external particles that come to the same give the same pointer. */
const Model *model_instance(const ModelFile *file, const ModelChoices *choices, const int *external, int count);

/* Whether setting the parameter of this name or alias can change a mass, a width or a coupling of the instance. */
bool model_uses_parameter(const Model *model, const char *name);

/* Whether every formula can be read and none derives a parameter from itself. The message names file and line. */
bool model_check_formulas(const ModelFile *file, Error *error);

#endif
