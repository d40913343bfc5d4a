/* What a shipped library says about itself. */
#ifndef PACKAGE_MANIFEST_H
#define PACKAGE_MANIFEST_H

#include "emit/library.h"
#include "package/package.h"

/* Adds manifest.json and description.lua. */
void manifest_add(Sources *sources, const Package *package, const DescriptionSummary *summaries);

#endif
