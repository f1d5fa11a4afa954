#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "cli/process/process.h"
#include "cli/process/standard_input.h"
#include "cli/process/standard_output.h"

int main(int argc, char **argv) {
#ifdef _WIN32
    /* The C library then turns UTF-8 into what the console shows. Files and pipes get it as it is.
     */
    (void)setlocale(LC_CTYPE, ".UTF-8");
    /* Else Wine's passes it on byte by byte, and cannot make letters of those. */
    (void)setvbuf(stderr, NULL, _IONBF, 0);
#endif
    standard_output_start();
    const World world = world_of_process();
    const int32_t status =
        cli_main(&world, argc > 0 ? (size_t)argc - 1 : 0, (const char *const *)argv + 1, NULL);
    /* All output has been passed on, so nothing is lost by leaving the streams as they are. */
    if (standard_input_is_locked()) {
        _Exit((int)status);
    }
    return (int)status;
}
