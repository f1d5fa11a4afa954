/* --profile: how often each line has run, in one run or in all the cases of a suite. */
#ifndef CLI_BASE_PROFILE_H
#define CLI_BASE_PROFILE_H

#include "cli/base/context.h"
#include "core/program.h"
#include "core/text/symbols.h"

typedef struct {
    bool has_code;
    uint64_t count;
} ProfiledLine;

/* Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    Symbols files;               /* Each is a file's name, a NUL and its text. */
    ARRAY(ProfiledLine *) lines; /* For each of those. */
} Profile;

/* `counts` has an entry for each of the program's sites. */
void profile_add(Profile *profile, const Program *program, const uint64_t *counts);

typedef enum { PROFILE_ALL_LINES, PROFILE_UNRUN_LINES } ProfileView;

void profile_print(const Profile *profile, Cli *cli, ProfileView view);

#endif
