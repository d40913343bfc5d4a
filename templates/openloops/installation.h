/* The cutler that made this prefix. It writes the definitions. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_INSTALLATION_H
#define OPENLOOPS_INSTALLATION_H

extern const char installed_version[], installed_fingerprint[];
extern const char installed_cache_layout[]; /* the folder within the cache */
extern const char installed_program[];      /* an absolute path; it need not exist any more */

#endif
