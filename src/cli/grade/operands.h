/* The files that the command line names as students' work. */
#ifndef CLI_GRADE_OPERANDS_H
#define CLI_GRADE_OPERANDS_H

#include "cli/base/context.h"
#include "core/pack/zip_reader.h"

/* Returns NULL, or why the file cannot be read and what to give in its place. */
const char *operand_load(Cli *cli, const char *path, Buffer *content);

/* The same for a look at its start, where the world can give less than all of it. */
const char *operand_probe(Cli *cli, const char *path, bool *is_zip);

/* Lists a zip, whose entries then stay on the disk until they are read. Returns NULL, or what is
 * wrong. */
const char *operand_open_zip(Cli *cli, Arena *arena, const char *path, Zip *zip);

#endif
