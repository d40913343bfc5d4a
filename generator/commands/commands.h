/* The commands. Each gets its own name as argv[0], answers --help, and returns the exit status. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

int command_generate(int argc, char **argv);
int command_record(int argc, char **argv);
int command_compare(int argc, char **argv);
int command_precompile(int argc, char **argv);
int command_cuts(int argc, char **argv);
int command_eval(int argc, char **argv);
int command_study(int argc, char **argv);
int command_bench(int argc, char **argv);
int command_openloops(int argc, char **argv);
int command_olp(int argc, char **argv);
int command_integrate(int argc, char **argv);
int command_integrals(int argc, char **argv);

#endif
