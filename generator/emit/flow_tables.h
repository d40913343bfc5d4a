/* How each colour flow's amplitude is made of a kernel's colour basis. runtime/openloops/catalogue.h has the format. */
#ifndef EMIT_FLOW_TABLES_H
#define EMIT_FLOW_TABLES_H

#include "describe/description.h"
#include "support/text.h"

/* For all the subprocesses, in the order of their entries. */
void emit_flow_tables(const DescriptionFile *file, Text *tables);

#endif
