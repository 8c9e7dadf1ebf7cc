/* A shared object that is no plugin, and that crashes as it loads if STRANGER_CRASHES is set. */
#include <stdlib.h>

__attribute__((constructor)) static void load(void) {
    if (getenv("STRANGER_CRASHES") != NULL) {
        abort();
    }
}
