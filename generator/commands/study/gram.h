/* How near an event is to the degenerate kinematics that cost a reduction its digits. */
#ifndef COMMANDS_STUDY_GRAM_H
#define COMMANDS_STUDY_GRAM_H

#include <stdbool.h>

/* The smallest |det(Ki.Kj)| / s^k over the k independent corner momenta of every triangle, box and pentagon. The first
 * legs are incoming. If the legs are ordered, a corner holds only neighbours. */
double smallest_gram(int leg_count, int incoming, double momenta[][4], bool is_ordered);

#endif
