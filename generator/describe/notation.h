/* The strings that name legs. Messages come without file and line. */
#ifndef DESCRIBE_NOTATION_H
#define DESCRIBE_NOTATION_H

#include "describe/description.h"

/* "u+ g- g+ u~-". Sets the amplitude's legs, whose loop must be set already. */
bool legs_parse(const char *text, Amplitude *amplitude, Error *error);
/* "p p > t t~ j". Sets the reaction and subprocesses of a process, whose options must be set already. */
bool reaction_parse(const char *text, Process *process, Error *error);

#endif
