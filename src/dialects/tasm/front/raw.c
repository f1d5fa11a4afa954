#include "dialects/tasm/front/raw.h"

#include <inttypes.h>

#include "core/text/number_write.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/tasm/front/values.h"
#include "dialects/tasm/model/warnings.h"

/* Returns false if the word stands for no ID or number. */
static bool add_meaning(Parser *parser, Text word, Buffer *out) {
    const Value value =
        value_of(parser, (Token){TOKEN_WORD, source_span(parser->module->source, word), word});
    uint16_t block = 0;
    if (value.kind == VALUE_GROUP && value_can_be_spawned(parser, &value)) {
        buffer_repeat(out, RAW_ROUTINE, value.reference >= ROUTINE_REFERENCE ? 1 : 0);
        buffer_format(out, "%" PRIu32, value.reference);
    } else if (value.kind == VALUE_ITEM && item_has_id(value.item)) {
        buffer_format(out, "%d", value.item.id);
    } else if (value.kind == VALUE_NUMBER && value.is_alias) {
        buffer_add_string(out, number_write_double(value.number).chars);
    } else if (value_as_block(&value, &block) == NUMBER_OK) {
        buffer_format(out, "%d", block);
    } else {
        return false;
    }
    return true;
}

/* A list, such as that of an object's groups, has dots between its IDs. */
static void add_value(Parser *parser, Text key, Text value, Buffer *out) {
    const bool holds_ids = word_is_one_of(key, "51 57 71 80 95 442");
    for (Text rest = value; rest.length > 0;) {
        const Text field = text_next_field(&rest, '.');
        const Text word = text_trim(field);
        Text letters = word;
        const bool is_name =
            word.length > 0 && (word.chars[0] == '_' || unicode_is_letter(utf8_next(&letters)));
        /* Key 31 is a text in base64. */
        const bool may_be_id =
            is_name && !text_is(key, "31") &&
            (holds_ids || value_of_literal(parser->program, word).kind == VALUE_STRING);
        if (!may_be_id || !add_meaning(parser, word, out)) {
            buffer_add(out, field);
            if (is_name && holds_ids) {
                compiler_warning(parser->compiler, &tasm_warnings[WARNING_RAW_NAME],
                                 source_span(parser->module->source, word),
                                 "the key %s takes an ID, and '%s' is no alias or routine, so the "
                                 "game will read 0",
                                 shown(key).chars, shown(word).chars);
            }
        }
        buffer_add_string(out, text_end(field) < text_end(value) ? "." : "");
    }
}

/* The editor copies objects with a ';' between them. */
static void warn_of_further_objects(Parser *parser, Text text, Span span) {
    const Source *source = parser->module->source;
    const Text comment =
        text_trim(text_between(text_end(text), text_end(source_line(source, span))));
    Text rest = text_after(comment, comment.length > 0 ? 1 : 0);
    const Text key = text_trim(text_next_field(&rest, ','));
    const Text value = text_trim(text_next_field(&rest, ','));
    if (text_is_digits(key) && text_is_digits(value) && rest.length > 0) {
        compiler_warning(parser->compiler, &tasm_warnings[WARNING_RAW_COMMENT],
                         source_span(source, comment),
                         "a ';' starts a comment, so the objects from here on are left out; give "
                         "each a %s line of its own",
                         parser->line.row->name);
    }
}

Text raw_read(Parser *parser, const Value *written) {
    const Text text = text_after(written->text, written->text.chars[0] == '\\' ? 1 : 0);
    if (memchr(text.chars, RAW_ROUTINE, text.length) != NULL) {
        compiler_error(parser->compiler, written->span,
                       "a level object cannot hold a control character");
        return text_of("");
    }
    warn_of_further_objects(parser, text, written->span);
    Buffer out = {.arena = parser->compiler->arena};
    for (Text rest = text; rest.length > 0;) {
        const Text key = text_next_field(&rest, ',');
        const Text value = text_next_field(&rest, ',');
        buffer_add(&out, key);
        buffer_add_string(&out, text_end(key) < text_end(text) ? "," : "");
        add_value(parser, text_trim(key), value, &out);
        buffer_add_string(&out, rest.length > 0 ? "," : "");
    }
    return text_of(buffer_string(&out));
}
