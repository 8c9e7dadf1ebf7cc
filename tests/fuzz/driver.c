/* Runs a target without libFuzzer: on each file, and then on so many seeded mutations of them.
 *
 *     driver TARGET PLUGIN-FOLDER MUTATIONS FILE...
 *
 * The latest input is in the file `input`. LKPT_TEST_SEED gives other mutations.
 */
#include "tests/fuzz/targets.h"
#include "tests/fuzz/trial.h"

#include <stdlib.h>

enum { FIRST_FILE = 4, ROOM_TO_GROW = 1024 };

int main(int argc, char **argv) {
    if (argc <= FIRST_FILE) {
        fputs("usage: driver TARGET PLUGIN-FOLDER MUTATIONS FILE...\n", stderr);
        return 2;
    }
    target_choose(argv[1], argv[2]);
    const char *seed = getenv("LKPT_TEST_SEED");
    const size_t files = (size_t)(argc - FIRST_FILE);
    const size_t runs = files + strtoul(argv[3], NULL, 10);
    const size_t first_seed = seed != NULL ? strtoul(seed, NULL, 10) * runs : 0;
    for (size_t i = 0; i < runs; i++) {
        const char *path = argv[FIRST_FILE + i % files];
        text data = {0};
        if (!read_file(path, &data) || !VECTOR_RESERVE(data, ROOM_TO_GROW)) {
            fault("cannot read %s", path);
        }
        if (i >= files) {
            data.count = mutate(data.items, data.count, data.capacity, (uint32_t)(first_seed + i));
        }
        write_file("input", data.items, data.count);
        target_run(data.items, data.count);
        free(data.items);
    }
    printf("%zu runs\n", runs);
    return 0;
}
