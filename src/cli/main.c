#include "cli/base/process.h"
#include "cli/base/standard_output.h"
#include "cli/cli.h"

int main(int argc, char **argv) {
    standard_output_start();
    const World world = world_of_process();
    return (int)cli_main(&world, argc > 0 ? (size_t)argc - 1 : 0, (const char *const *)argv + 1,
                         NULL);
}
