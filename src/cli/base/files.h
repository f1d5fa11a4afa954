/* The files that a command names: finding, reading and writing them. */
#ifndef CLI_BASE_FILES_H
#define CLI_BASE_FILES_H

#include "cli/base/context.h"
#include "core/text/phrase.h"

/* Reads a file, or standard input for "-". Returns the reason if it cannot. */
const char *cli_load(Cli *cli, const char *path, Buffer *content);

/* Before long work that ends in `cli_save`: fails now if that would, and keeps a reader that leaves
 * early, such as `head`, from ending the work. `path` may be NULL. */
void cli_prepare_save(Cli *cli, const char *path);

/* Writes a file whole or not at all, or standard output for "-". Fails if it cannot. */
void cli_save(Cli *cli, const char *path, Text content);

/* Whether a file's decoded text is a suite, if perhaps a malformed one. A program may have any
 * name, so the name alone does not tell. */
bool is_suite(const char *path, Text text);

/* The command's one file. */
const char *cli_only_file(Cli *cli);

/* The end of a message about a first argument that is no file: the command that it resembles. */
Phrase cli_command_hint(const Cli *cli);

#endif
