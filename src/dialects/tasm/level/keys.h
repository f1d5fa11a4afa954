/* Reads the objects of a level, each of which is `key,value,key,value`. */
#ifndef TASM_LEVEL_KEYS_H
#define TASM_LEVEL_KEYS_H

#include "core/exporter.h"
#include "core/text/buffer.h"

/* Empty if the key is missing. */
Text object_value(Text object, const char *key);

/* The number that a value is, or 0 if that is no ID. Some tools write 12 as 12.0. */
uint32_t id_of_value(Text value);

/* A place or a size. It is 0 unless the value is a number below 10^12. */
double number_of_value(Text value);

Point place_of_object(Text object);

/* What a text object says; nothing for any other. It replaces what `room` held. */
Text text_of_object(Text object, Buffer *room);

#endif
