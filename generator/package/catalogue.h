/* Libraries for libopenloops, and the catalogues that tell it what they hold. */
#ifndef PACKAGE_CATALOGUE_H
#define PACKAGE_CATALOGUE_H

#include "describe/requests.h"
#include "openloops/catalogue.h"
#include "support/text.h"

/* Not yet completed. Its legs are sorted, so that all their orders share an entry. */
ProcessRequest request_of_record(const process_record *record);

typedef LIST(ProcessRequest) ProcessRequests;

typedef struct {
    char *path; /* in the cache */
    long long size;
    Text records, flows;
} CataloguedLibrary;

/* From completed requests. `lanes` is as in LoadOptions. */
bool catalogued_build(const ProcessRequests *requests, int lanes, CataloguedLibrary *built, Error *error);
/* For the library, or a copy, at this path from the catalogue's folder. */
void catalogued_describe(const CataloguedLibrary *built, const char *path, Text *catalogue);
/* Puts a catalogue into the cache. The caller frees its path, which is null on failure. */
char *catalogued_publish(const CataloguedLibrary *built, Error *error);
void catalogued_free(CataloguedLibrary *built);

#endif
