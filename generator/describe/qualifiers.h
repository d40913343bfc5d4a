/* What MadGraph lets follow the particles of a reaction: coupling orders, and a bracket for the kind of loop. */
#ifndef DESCRIBE_QUALIFIERS_H
#define DESCRIBE_QUALIFIERS_H

#include "describe/description.h"

typedef struct {
    Orders most;         /* QED=2 */
    bool may_be_induced; /* [QCD] and [virt=QCD] mean the squared loop where there is no tree */
} Qualifiers;

/* Cuts them off the text. Exact orders and the kind of result go into the process. */
bool qualifiers_take(char *text, Process *process, Qualifiers *qualifiers, Error *error);

#endif
