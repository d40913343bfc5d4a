/* The refusals that only planning finds, for callers that must answer each subprocess on its own. */
#ifndef PLAN_ADMISSION_H
#define PLAN_ADMISSION_H

#include "describe/requests.h"

/* Of a completed request. The message comes without file and line. */
bool plan_admits(const ProcessRequest *request, Error *error);

#endif
