/* A library's parameters. The generator reads this too. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_PARAMETERS_H
#define CUTLER_KINEMATICS_PARAMETERS_H

typedef enum { RANGE_ANY, RANGE_NOT_NEGATIVE, RANGE_POSITIVE, RANGE_DERIVED } ParameterRange;

/* alphas is the first parameter, and no coupling depends on it. */
enum { PARAMETER_ALPHAS = 0 };

typedef struct {
    const char *name;
    const char *aliases; /* parted by blanks */
    ParameterRange range;
    int rivalry; /* setting a parameter unsets the others that have the same number here; 0 if there are none */
} ParameterTable;

#endif
