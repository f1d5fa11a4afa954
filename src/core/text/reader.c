#include "core/text/reader.h"

Text reader_line(ByteReader reader, char *chars, size_t capacity) {
    Text line = {chars, 0};
    while (line.length < capacity && !is_whole_line(line) &&
           reader.read(reader.context, chars + line.length, 1) == 1) {
        line.length++;
    }
    return line;
}
