/* Looking up entries. SPDX-License-Identifier: MIT */
#include "api/context.h"

#include <string.h>

int CUTLER_NAME(entry_count)(void) { return binding_count; }

const cutler_entry *CUTLER_NAME(entry)(int entry) {
    return entry >= 0 && entry < binding_count ? &bindings[entry].entry : NULL;
}

int CUTLER_NAME(find)(const char *name) {
    for (int i = 0; name && i < binding_count; i++)
        if (strcmp(bindings[i].entry.name, name) == 0) return i;
    return -1;
}

static bool match_legs(const cutler_entry *entry, const int *pdg, int *order) {
    unsigned taken = 0;
    for (int leg = 0; leg < entry->leg_count; leg++) {
        const int end = leg < entry->incoming_count ? entry->incoming_count : entry->leg_count;
        int other = leg < entry->incoming_count ? 0 : entry->incoming_count;
        while (other < end && (taken >> other & 1U || pdg[other] != entry->pdg[leg])) other++;
        if (other == end) return false;
        taken |= 1U << other;
        order[leg] = other;
    }
    return true;
}

int CUTLER_NAME(find_process)(int leg_count, const int *pdg, int *order) {
    /* An entry in the caller's own order is preferred to an earlier one in another. */
    for (int reorder = 0; reorder <= (order != NULL); reorder++)
        for (int i = 0; i < binding_count; i++) {
            const cutler_entry *entry = &bindings[i].entry;
            if (entry->kind != CUTLER_PROCESS || entry->leg_count != leg_count) continue;
            if (!reorder && memcmp(entry->pdg, pdg, (size_t)leg_count * sizeof *pdg) != 0) continue;
            if (!order || match_legs(entry, pdg, order)) return i;
        }
    return -1;
}
