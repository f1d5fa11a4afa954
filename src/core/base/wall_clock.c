#include "core/base/wall_clock.h"

#include <time.h>

/* Some C libraries for Windows lack C11's clock, but there `clock` gives the time on the wall. */
int64_t wall_clock(void) {
#ifdef TIME_UTC
    struct timespec now = {0, 0};
    (void)timespec_get(&now, TIME_UTC);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
#else
    return 1 + (int64_t)clock() * 1000 / CLOCKS_PER_SEC;
#endif
}
