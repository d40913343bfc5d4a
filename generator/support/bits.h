/* Sets as bit masks. */
#ifndef SUPPORT_BITS_H
#define SUPPORT_BITS_H

static inline int bit_count(unsigned bits) { return __builtin_popcount(bits); }

#endif
