/* From the entries of a card or banner to the parameters of the descriptions' models. */
#ifndef COMMANDS_CARD_SETTINGS_H
#define COMMANDS_CARD_SETTINGS_H

#include "commands/settings.h"
#include "describe/card.h"

/* Appends what the card at this path says and `typed` does not. */
bool card_settings_add(Settings *settings, const DescriptionFile *file, const char *path, const Settings *typed,
                       Error *error);

/* A card may give two rival inputs and leave out the mass that reconciles them, as MadGraph derives the W's from alpha
 * and the Fermi constant. This finds that mass, and gives it to the settings and to the context, which has the rest. */
void card_settings_solve(Settings *settings, const DescriptionFile *file, const Library *library,
                         cutler_context *context);

/* Appends "mt = 172.5 (here 173), ..." for the entries that bear on the descriptions and differ from the context.
 * Returns the line of the first, or 0. */
long long card_differences(const Card *card, const DescriptionFile *file, const Library *library,
                           const cutler_context *context, Text *out);

#endif
