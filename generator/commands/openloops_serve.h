/* What libopenloops runs cutler for; runtime/openloops/catalogue.h has the protocol. */
#ifndef COMMANDS_OPENLOOPS_SERVE_H
#define COMMANDS_OPENLOOPS_SERVE_H

/* argv[0] is the task, and the records follow. Returns the exit status. */
int openloops_serve(int argc, char **argv);

#endif
