#include "generate_tasm.h"

#include <inttypes.h>

enum { LABEL_COUNT = 4 };

const char *expand(Random *random, const char *pattern, const char *const macros[128]) {
    Buffer out = new_buffer();
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == '{') {
            const Text choices = {at + 1, strcspn(at + 1, "}")};
            const char *word = random_word(random, text_copy(scratch(), choices));
            buffer_add_string(&out, expand(random, word, macros));
            at += choices.length + 1;
        } else if (*at == '$') {
            buffer_add_string(&out, expand(random, macros[(uint8_t) * ++at], macros));
        } else {
            buffer_add_char(&out, (char)(*at == '~' ? ' ' : *at));
        }
    }
    return buffer_string(&out);
}

void add_blocks(Random *random, Buffer *out, const char *label, const char *after_label,
                const char *const macros[128]) {
    for (uint32_t block = 0; block < LABEL_COUNT; block++) {
        buffer_format(out, "%s%" PRIu32 "%s\n", label, block, after_label);
        for (uint32_t i = random_below(random, 7); i > 0; i--) {
            buffer_format(out, "%s\n", expand(random, "$L", macros));
        }
    }
}

const char *generate_assempasc(Random *random) {
    static const char *const macros[128] = {
        ['c'] = "{0 1 2 3}",
        ['f'] = "{@f0 @f1 @f2 @f3 @f3 @end @end @begin}",
        ['L'] = "{$A $A $A $A $T $T $O $O $I je~$f jmp~@end $A~jmp~@begin}",
        ['A'] = "{add sub mul div ass} $c $c",
        ['T'] = "{cmp more} $c $c je $f",
        ['O'] = "output $c",
        ['I'] = "input $c {0 1 -1 2.5 1e308 ?}"};
    Buffer out = new_buffer();
    add_blocks(random, &out, "@f", ":", macros);
    buffer_add_string(
        &out,
        expand(random, "jmp @end\nvar\n$I\n$I\n$I\nbegin\n$L\n$T\n$L\n$L\n$T\n$O\nend\n", macros));
    return buffer_string(&out);
}

static const char *generate_aeroasm(Random *random) {
    static const char *const macros[128] = {
        ['r'] = "R{0 1 2 3}",
        ['l'] = "l{0 1 2 3 3}",
        ['L'] = "{$A $A $A $A $U $S $S $M $M $J $J $K $K $P}",
        ['A'] = "{ADD SUB MUL DIV MOD AND OR XOR ADD SUB MOV MOV} $r, $r",
        ['U'] = "{INC DEC NOT PUSH PUSH POP} $r",
        ['S'] = "SET $r, {0 1 2 4 -1 -8 3 7 GET 9223372036854775807 -9223372036854775808}",
        ['M'] = "MOV R1, $r\n{ADD SUB MUL DIV MOD} R1, $r{~ \nJZ~R1,~$l \nJNZ~R1,~$l}",
        ['J'] = "{JZ JNZ JGE JLE} $r, $l",
        ['K'] = "{JMP~$l JZ_ZF~$l JNZ_ZF~$l CALL~$l RET HALT}",
        ['P'] = "{PRINT STORE~M1,~$r LOAD~$r,~M1 PRINT_MEM~M1}"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random, "$S\n$S\n$S\n$S\n", macros));
    add_blocks(random, &out, "_ l", "", macros);
    buffer_add_string(&out, "PRINT\n");
    return buffer_string(&out);
}

static const char *generate_resolution(Random *random) {
    static const char *const macros[128] = {
        ['v'] = "{Aa Bb}",
        ['n'] = "{zero~(0) one~(1) negative~seven~(-7) three~billion~(3,000,000,000)}",
        ['e'] = "{$v $v $v $n $n $n $n \"text\" twice~$e $v~cubed $e~less~$n $b}",
        ['b'] = "the {sum product quotient remainder} of $e and $e",
        ['s'] = "{publish~$e publish~$e $v~assume~$e if~$e~equals~$e,~$s if~$e~exceeds~$e,~$s}"};
    return expand(random,
                  "Title\nWhereas hereinafter Aa is $n;\nWhereas hereinafter Bb is $n;\n"
                  "Resolved $s;\nResolved $s;\nResolved $s;\nResolved publish sum Aa Bb.\n",
                  macros);
}

static const char *generate_stackvm(Random *random) {
    static const char *const macros[128] = {
        ['t'] = "{A B A B A B A B LL LS _TMP_RET _TMP_ARGC}",
        ['f'] = "{A B A B 0 0 1 1 2 4 LL LS IP _TMP_RET 4294967295}",
        ['l'] = "l{0 1 2 3 3}",
        ['L'] = "{$A $A $A $T $T $S $S $S $C $C $R $J PRINT_INT~$f PRINT_INT~$t}",
        ['A'] = "{MV ADD ADD SUB} $t $f",
        ['T'] = "IF_EQ $f $f\nCJUMP $l",
        ['S'] = "{PUSH~$f PUSH~$f POP~$t GET~$g LS_INC~2 LS_DEC~1 READ_INT}",
        ['g'] = "{0 1 2} $t",
        ['C'] = "{CALL~$l~0 PUSH~$f\nCALL~$l~1 CALL~$l~$f $c}",
        /* The macros written out, and perhaps not quite right. */
        ['c'] = "MV B {2 2 3}\nPUSH 0\nPUSH_IP {2 3 B B}\nJUMP $l",
        ['r'] = "POP _TMP_RET\nPOP $a\nLS_DEC $a\n{PUSH~$f\n ~}MJUMP {_TMP_RET _TMP_RET A}",
        ['a'] = "{_TMP_ARGC _TMP_ARGC _TMP_ARGC B}",
        ['R'] = "{RET RET~$f RET~$f $r}",
        ['J'] = "{JUMP~$l STOP MJUMP~$t $m}",
        ['m'] = "PUSH_IP {2 3 4 5 6}\nPOP A\nMJUMP A"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random, "A 3\nB {1 2}\nSTART\n$C\n", macros));
    add_blocks(random, &out, "\"l", "\"", macros);
    buffer_add_string(&out,
                      expand(random, "PRINT_INT A\nPRINT_INT LS\n{$R $R STOP}\nSTACK\n", macros));
    return buffer_string(&out);
}

Generator *generator_of(const Dialect *dialect) {
    static const struct {
        const char *dialect;
        Generator *generate;
    } rows[] = {{"assempasc", generate_assempasc},
                {"aeroasm", generate_aeroasm},
                {"resolution", generate_resolution},
                {"stackvm", generate_stackvm},
                {"tasm", generate_tasm}};
    assert_covers_dialects(rows);
    size_t i = 0;
    while (i + 1 < COUNT_OF(rows) && strcmp(rows[i].dialect, dialect->name) != 0) {
        i++;
    }
    return rows[i].generate;
}
