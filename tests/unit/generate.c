#include "generate.h"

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

/* Lines made from `$L`, in blocks that each start with `label` and its number. */
static void add_blocks(Random *random, Buffer *out, const char *label, const char *after_label,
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

const char *generate_aeroasm(Random *random) {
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

const char *generate_resolution(Random *random) {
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

const char *generate_stackvm(Random *random) {
    static const char *const macros[128] = {
        ['t'] = "{A B A B A B A B LL LS _TMP_RET _TMP_ARGC}",
        ['f'] = "{A B A B 0 0 1 1 2 4 LL LS IP _TMP_RET 4294967295}",
        ['l'] = "l{0 1 2 3 3}",
        ['L'] = "{$A $A $A $T $T $S $S $S $C $C $R $J PRINT_INT~$f PRINT_INT~$t}",
        ['A'] = "{MV ADD ADD SUB} $t $f",
        ['T'] = "IF_EQ $f $f\nCJUMP $l",
        ['S'] = "{PUSH~$f PUSH~$f POP~$t GET~$g LS_INC~2 LS_DEC~1 READ_INT}",
        ['g'] = "{0 1 2} $t",
        ['C'] = "{CALL~$l~0 PUSH~$f\nCALL~$l~1 CALL~$l~$f}",
        ['R'] = "{RET RET~$f RET~$f}",
        ['J'] = "{JUMP~$l STOP MJUMP~$t $m}",
        ['m'] = "PUSH_IP {2 3 4 5 6}\nPOP A\nMJUMP A"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random, "A 3\nB 1\nSTART\n$C\n", macros));
    add_blocks(random, &out, "\"l", "\"", macros);
    buffer_add_string(&out,
                      expand(random, "PRINT_INT A\nPRINT_INT LS\n{$R $R STOP}\nSTACK\n", macros));
    return buffer_string(&out);
}

const char *generate_tasm(Random *random) {
    static const char *const common[128] = {
        ['c'] = "{c101 c102 c103 c101 c102 c103 c101 c102 t101 t102 MEMREG PTRPOS}",
        ['n'] = "{0 1 1 1 2 3 -1 -2 7 0.5 65536 2147483647 -2147483648}",
        ['v'] = "{$c $n}",
        ['r'] = "r{0 1 2 3}",
        ['A'] =
            "{mov~$c,~$v add~$c,~$v add~$c,~1 sub~$c,~$v mul~$c,~$v div~$c,~$v fldiv~$c,~$v $B $B}",
        ['B'] = "{add~$c,~$c,~$c sub~$c,~$c,~$c mul~$c,~$c,~$v div~$c,~$c,~$v fldiv~$c,~$c,~$v}",
        ['x'] = "{e ne l le g ge}",
        ['C'] = "{s$x~$r f$x~$r,~$r}, $c, $v",
        ['M'] = "{mread mwrite mfunc mfunc mptr~1 mptr~-1 mreset nop nop breakpoint}",
        ['1'] = "    {$A $A $A $A $C $C spawn~$r $M $M}",

        ['o'] = "{+ - * /}",
        ['m'] = "{floor ceil round + - f-}",
        ['E'] = "{$A $A addm~$c,~$c,~$n subd~$c,~$c,~$c,~$n} | {$F $G $F~$G}",
        ['F'] = "{iter:$o iter:$o op:$o resmode:$m}",
        ['G'] = "{itemmod:$n itemmod:$n finmode:$m divmod:true}",
        ['t'] = "{t101 t102}",
        ['H'] = "{add sub mul div} $t, {$t $t,~$t 0.1 1.5 3e6}",
        ['D'] = "is$x $r, c101, c101 | lmod:{2~rmod:2 3~rmod:3 -2~rmod:-2} lmodop:/ rmodop:/ $d",
        ['d'] = "{rmode:$m lmode:$m rmode:f~lmode:c}",
        ['i'] = "{101 102 103 $r g50}",
        ['p'] = "remap: [$i = $i{~ ,~$i~=~$i}]",
        ['S'] = "spawn {$r $r $r g50} | {ordered:false ~ ~} $w {$p $p ~} {noremap:true ~ ~ ~}",
        ['w'] = "{delay:0 delay:0 delay:0.05 delay:0.013 ~}",
        ['I'] = "{i$C i$C $C~|~ordered:false $C~|~lmod:2~lmodop:$o~rmode:$m $R}",
        ['R'] = "{isrand~$r,~50 frand~$r,~$r,~30}",
        ['W'] = "{wait~0 wait~3 wait~9 mov~t103,~MAINTIME add~POINTS,~ATTEMPTS pers~$c rpersall}",
        ['K'] = "{kill pause resume resume toggleoff toggleon} {$r $r $r g50}",
        ['T'] = "{tstop~t101 tstart~t101 $U $U}",
        ['U'] = "tspawn {t101 t102}, 0, {0.05 1}, $r | {tstop:true tmod:9 nover:true tpaused:true}",
        ['3'] = "    {^ ~ ~ ~ ~}{$A $A $E $E $C $S $S $S $I $I $M $W $H $D}",
        ['4'] = "{$3 $3 $3 $3 ~$K ~$T}"};
    const char *macros[128];
    memcpy((void *)macros, (const void *)common, sizeof macros);
    macros['L'] = random_word(random, "$1 $3 $3 $4");
    Buffer out = new_buffer();
    buffer_add_string(
        &out, expand(random,
                     "_init:\n    {malloc fmalloc} 3\n    ioblock $r, 1, go\n    $A\n    $A\n"
                     "_start:\n$L\n    spawn $r\n$L\n",
                     macros));
    add_blocks(random, &out, "r", ":", macros);
    /* These three characters mean something else in a pattern. */
    for (uint32_t i = 0; i < out.bytes.count; i++) {
        const char *stand_in = strchr("[]^", out.bytes.items[i]);
        if (stand_in != NULL) {
            out.bytes.items[i] = (char)(*stand_in == '^' ? '~' : *stand_in - '[' + '{');
        }
    }
    return buffer_string(&out);
}
