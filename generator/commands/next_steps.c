#include "commands/next_steps.h"

#include <string.h>

#define LINK_FLAGS "`-I@/include -L@ -lolp -Wl,-rpath,$(realpath @)`"
#define OPENLOOPS_INSTEAD "`cutler openloops -o PREFIX` serves it with no order to answer"

/* @ stands for the folder. */
static const char *const STEPS[CALLER_COUNT] = {
    [CALLER_OTHER] = "2. Link the caller with " LINK_FLAGS ".\n"
                     "3. Have it give `@/contract.olc` to OLP_Start.\n",
    [CALLER_SHERPA] =
        "2. In Sherpa's run folder: `cp @/contract.olc OLE_contract.lh`\n"
        "   Without a contract of that name Sherpa integrates a loop of ZERO, saves the result, and reads it back in\n"
        "   the next run with no warning. If it has run without one, delete Results.zip.\n"
        "3. Put `SHERPA_LDADD: [olp, SherpaLHOLE]` in the run card, and `@` in LD_LIBRARY_PATH.\n"
        "4. After changing a parameter, delete OLE_order.lh and OLE_contract.lh: Sherpa rewrites neither.\n",
    [CALLER_HERWIG_GOSAM] = "2. In Herwig's build storage, copy `@/libolp.so` to GoSam/build/lib/libgolem_olp.so,\n"
                            "   and `@/contract.olc` to GoSam/GoSam.OLPContract.lh. With both there, it skips GoSam.\n",
    [CALLER_HERWIG_NJET] = "2. Herwig's NJet interface calls C++ names, and cannot load this library.\n"
                           "   Take its OpenLoops interface: " OPENLOOPS_INSTEAD ".\n",
    [CALLER_HERWIG_OPENLOOPS] =
        "2. Copy `@/libolp.so` to libopenloops.so in the folder that Herwig's OpenLoopsLibs names.\n"
        "   The library starts with this order only; " OPENLOOPS_INSTEAD ".\n",
    [CALLER_POWHEG] = "2. Link POWHEG with " LINK_FLAGS " in place of GoSam's code.\n"
                      "3. Copy `@/contract.olc` to the contract that its init_gosam names.\n",
    [CALLER_MADGRAPH] = "2. Link MadGraph's BLHA interface with " LINK_FLAGS ".\n"
                        "3. Copy `@/contract.olc` to the contract that it gives OLP_Start.\n",
    [CALLER_WHIZARD] = "2. WHIZARD sends several orders to one library, and this one starts with this order only.\n"
                       "   For a whole run, " OPENLOOPS_INSTEAD ".\n",
};

static void add_with_folder(Text *text, const char *steps, const char *folder) {
    for (const char *mark = NULL; (mark = strchr(steps, '@')); steps = mark + 1)
        text_printf(text, "%.*s%s", (int)(mark - steps), steps, folder);
    text_add(text, steps);
}

void next_steps_add(Text *text, Caller caller, const char *folder) {
    add_with_folder(text, "1. Build libolp.so with `ninja -C @`, and test it with `ninja -C @ check`.\n", folder);
    add_with_folder(text, STEPS[caller], folder);
}
