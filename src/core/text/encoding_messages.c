#include "core/text/encoding_messages.h"

Phrase message_for_unknown_encoding(const char *name) {
    return phrase_format("--encoding takes " ENCODING_NAMES ", not '%s'",
                         shown(text_of(name)).chars);
}

Phrase message_for_refusal(const Decoded *decoded, const char *subject, const char *noun) {
    return phrase_format("%s is %s; save the %s as plain text, in UTF-8", subject, decoded->refusal,
                         noun);
}

Phrase message_for_malformed(const Decoded *decoded) {
    return phrase_format("from here on the file is not valid %s; save it again, or see --encoding",
                         encoding_name(decoded->encoding));
}

Phrase message_for_guess(Encoding encoding, const char *noun) {
    return phrase_format("the %s is not UTF-8 and was read as %s; --encoding names another", noun,
                         encoding_name(encoding));
}
