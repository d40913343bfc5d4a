/* Subprocesses that an event generator asks for one at a time, and the descriptions that gather them. */
#ifndef DESCRIBE_REQUESTS_H
#define DESCRIBE_REQUESTS_H

#include "blha/particles.h"
#include "describe/description.h"

typedef struct {
    Process options; /* without subprocesses */
    Subprocess subprocess;
    unsigned massive_leptons; /* a bit for each PDG code */
} ProcessRequest;

blha_legs request_legs(const ProcessRequest *request);
/* A negative power is left open. */
Orders request_orders(int alphas_power, int alpha_power);
/* Once the legs and nf are in. A top that is the only massive quark, and is not external, leaves the loops. */
void request_heavy_top_limit(ProcessRequest *request);
/* Of a complete subprocess. */
unsigned request_massive_leptons(const Subprocess *subprocess);
/* False if no vertices join the legs, at any order: then it is no limit of cutler's that keeps it from being served. */
bool request_has_diagrams(const ProcessRequest *request);
/* Checks the request and fills in the subprocess. Options that change nothing are cleared, so that more requests share
 * a description; the orders too, if they are the lowest. */
bool request_complete(ProcessRequest *request, Error *error);

typedef struct {
    int description, subprocess;
} RequestPlace;

/* Finds a subprocess that serves the request, or adds it. Give loops before trees, which they bring with them. */
RequestPlace request_place(DescriptionFile *file, const ProcessRequest *request);
/* Its number in the library, once all are placed. */
int request_entry(const DescriptionFile *file, RequestPlace place);

#endif
