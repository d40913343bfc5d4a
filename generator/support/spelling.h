/* Suggestions for misspelt words. */
#ifndef SUPPORT_SPELLING_H
#define SUPPORT_SPELLING_H

#include "support/error.h"

/* The candidate nearest to the word, ignoring case; null if none is near enough to have been meant. */
const char *closest_word(const char *word, const char *const *candidates, int count);

/* Ends the message with `; did you mean "X"?` or, if no candidate is near, with `; choose from A, B, C`. */
void error_suggest(Error *error, const char *word, const char *const *candidates, int count);

#endif
