#include "generate_tasm.h"

#include <inttypes.h>

/* Braces and the tilde mean something else in a pattern, so "[", "]" and "^" stand in for them. */
static const char *finish(Buffer *out) {
    for (uint32_t i = 0; i < out->bytes.count; i++) {
        const char *stand_in = strchr("[]^", out->bytes.items[i]);
        if (stand_in != NULL) {
            out->bytes.items[i] = (char)(*stand_in == '^' ? '~' : *stand_in - '[' + '{');
        }
    }
    return buffer_string(out);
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
    return finish(&out);
}

static const char *formulas(Random *random, uint32_t count, const char *ending) {
    static const char *const macros[128] = {
        ['c'] = "{c101 c102 c103 c101 c102 c103 t101 t102 t101 t102 MAINTIME POINTS}",
        ['k'] = "{c101 c102 c103}",
        ['t'] = "{t101 t102 t1}",
        ['n'] = "{0 1 1 -1 2 3 -3 6 7 -7 0.1 0.5 2.5 $N $N}",
        ['N'] = "{~ -}{1048576 1048577 16777216 9999999 3e6 1073741824 2147483647 2147483648}",
        ['o'] = "{+ - * /}",
        ['m'] = "{floor ceil round + - f- c+}",
        ['a'] = "{add sub mul div fldiv}",
        ['E'] = "{$a~c1,~$k,~$k $a~c1,~$k $a~t1,~$t,~$t $a~t1,~$t $a~$w,~$c,~$c $a~$w,~$n $M}",
        ['M'] = "{mul div fldiv} $w, $c, $n",
        ['w'] = "{c1 t1}",
        ['F'] = "{~ ~ iter:$o} {~ ~ itemmod:$n} {~ ~ ~ resmode:$m} {~ ~ ~ finmode:$m} $G",
        ['G'] = "{~ ~ ~ ~ divmod:true}",
        ['x'] = "{e ne e ne l le g ge}",
        ['s'] = "{~ ~ lmodop:$o} {~ ~ ~ lmod:$n} {~ ~ lmode:$m} {~ ~ rmodop:$o} {~ ~ rmode:$m}",
        ['D'] = "{c101,~c101 c101,~c101 c101,~c102 c101,~t101} | $d lmodop:/ rmodop:/ $e",
        ['d'] = "lmod:{2~rmod:2 3~rmod:3 2~rmod:3 0~rmod:0 2.5~rmod:2.5 -2~rmod:-2}",
        ['e'] = "{rmode:$m lmode:$m rmode:f rmode:f~lmode:c}",
        ['T'] = "is$x yes, {$k,~$k~|~$s $c,~$c~|~$s $k,~$n $D $D}",
        ['L'] = " mov c1, $n\n mov t1, $n\n {$E~|~$F $E~|~$F $E~|~$F $T $T $P}\n",
        /* Products that would wrap around to a small number in 64 bits. */
        ['P'] = "mov c101, $p\n mov c102, $p\n mul c1, c101, c102 | itemmod:$q",
        ['p'] = "{1048576 -1048576 1073741824 -1073741824}",
        ['q'] = "{16 1048576 16777216}",
        ['I'] = " mov c101, $n\n mov c102, $n\n mov c103, $n\n mov t101, $n\n mov t102, $n\n"};
    Buffer out = new_buffer();
    buffer_add_string(&out, "yes:\n mov c1, 12345\n_start:\n");
    for (uint32_t i = 0; i < count; i++) {
        buffer_add_string(&out, expand(random, i % 4 == 0 ? "$I$L" : "$L", macros));
        buffer_format(&out, " mov c%" PRIu32 ", c1\n mov t%" PRIu32 ", t1\n", 200 + i, 200 + i);
    }
    buffer_add_string(&out, ending);
    return finish(&out);
}

const char *generate_tasm_formulas(Random *random) {
    return formulas(random, 24, "");
}

const char *generate_tasm_formula_loop(Random *random) {
    return formulas(random, 1, " add c2, 1\n sl _start, c2, 5\n");
}

const char *generate_tasm_schedule(Random *random) {
    static const char *const macros[128] = {
        ['r'] = "r{0 1 2 3}",
        /* These leave a mark of when they ran, and in which order. */
        ['M'] = "{add~t102,~MAINTIME sub~c101,~c102,~c101 add~c102,~1 add~c101,~t101 $m}",
        ['m'] = "mov c102, {1 2 3 5 8 13}",
        ['W'] = "{nop wait~2 wait~4 wait~5 wait~7 wait~17 wait~40}",
        ['K'] = "{kill pause pause resume resume resume toggleoff toggleon} $r",
        ['S'] = "spawn $r | {~ ~ ~ ordered:false} {~ ~ delay:0 delay:0.02 delay:0.1} {~ ~ ~ $p}",
        ['p'] = "remap: [{$r~=~$r 101~=~103}]",
        ['C'] = "{sl~$r fl~$r,~$r isl~$r}, c102, {2 6 99}",
        ['T'] = "{tstop~t101 tstart~t101 mov~t101,~0 $U $U}",
        ['U'] = "tspawn t101, 0, {0 0.02 0.1}, $r | {~ tstop:true tmod:3 nover:true}",
        ['L'] = " {^ ~ ~ ~}{$M $M $M $W $W $W $K $K $S $S $C $T}",
        ['B'] = " {^ ~}{$S $S $S $W $K $K}\n"};
    Buffer out = new_buffer();
    buffer_add_string(
        &out, expand(random, "_init:\n ioblock $r, 1, go\n_start:\n$B$B$B$B$B$B$B$B", macros));
    /* Once in a while a routine waits for longer than 64 bits can count. */
    if (random_below(random, 500) == 0) {
        buffer_add_string(&out, " spawn far\nfar:\n");
        for (uint32_t i = 0; i < 10000; i++) {
            buffer_add_string(&out, " wait 1e15\n");
        }
        buffer_add_string(&out, " mov c104, 1\n");
    }
    add_blocks(random, &out, "r", ":", macros);
    return finish(&out);
}

const char *generate_tasm_loops(Random *random) {
    static const char *const macros[128] = {
        ['c'] = "{c101 c102 c103 c101 c102 c103 MEMREG}",
        ['t'] = "{t101 t102}",
        /* Most of these leave a mark of the order in which they ran. */
        ['E'] = "{add~$c,~1 sub~$c,~$c,~$c sub~$c,~$c,~$c mov~$c,~$c add~$c,~$c $F $G $T $M}",
        ['F'] = "{mul~$c,~2 mul~$c,~-3 div~$c,~$c fldiv~$c,~-3 mov~$c,~7 mul~$c,~$c,~$c~|~iter:+}",
        ['G'] = "{add sub} $c, $c{~|~itemmod:3 ~|~itemmod:0.5}",
        ['T'] = "{add~$t,~$t sub~$t,~$t,~$t mul~$t,~0.3 mul~$t,~$t add~$t,~1.5 add~$c,~$t $U}",
        ['U'] = "{div~$t,~$t div~$t,~$t,~$t div~$t,~$t,~3 mov~$t,~$t mov~$t,~0.7}",
        ['M'] = "{mread mwrite mfunc mfunc mptr~1 mptr~-1 mreset mptr~-1\n~mfunc\n~mptr~1}",
        ['l'] = "r{0 1 2 3}",
        ['R'] = "{$Y $Y $Y $Y $Y add~c104,~MAINTIME toggleoff~r3 toggleon~r3 $K wait~70}",
        ['K'] = "{kill~r2 ise~stop,~c1,~33 se~stop,~c1,~50}",
        ['Y'] = "{nop wait~2 wait~5 wait~20}",
        ['S'] = "spawn $l | {~ ordered:false} {~ delay:0 delay:0 delay:0.02} {~ ~ $p}",
        ['p'] = "remap: [101 = {102 103}]",
        ['B'] = "{sl~$l isl~$l fe~$l,~$l ifge~$l,~$l}, $c, {$c 0 3 $t}",
        ['D'] = "{srand~$l,~40 ise~$l,~c1,~c1~|~lmod:3~rmod:3~lmodop:/~rmodop:/~rmode:floor}",
        ['1'] = " {^ ~ ~ ~ ~}{$E $E $E $E $S $B $B $D $R $K}\n",
        ['2'] = " {$E $E $E $R}\n"};
    Buffer out = new_buffer();
    /* A routine starts only those below it, or itself, so that most runs stay small and end. */
    buffer_add_string(
        &out,
        expand(random,
               "_init:\n {malloc malloc fmalloc} 3\n ioblock beside, 1, go\n"
               "_start:\n {mread mread nop}\n spawn loop\n {nop spawn~beside spawn~late}\n"
               "late:\n wait {100 333}\n$2 spawn beside\n"
               "beside:\n add c2, 1\n$1 sl beside, c2, {9 40}\n"
               "loop:\n add c1, 1\n$1$1$1 sl loop, c1, {20 70}\n$2"
               "r0:\n$2 {nop spawn~r1 isl~r2,~$c,~$c spawn~r1~|~delay:0 isl~r0,~$c,~2}\n$2"
               "r1:\n$2 {$E sl~r2,~$c,~$c ife~r2,~r3,~$c,~1}\n"
               "r2:\n$2$2"
               "r3:\n$2"
               "stop:\n {nop nop kill~loop kill~r0 kill~r1 pause~loop pause~beside pause~r0}\n"
               " {nop wait~3}\n {nop resume~loop resume~beside resume~r0 kill~beside}\n",
               macros));
    return finish(&out);
}

const char *generate_tasm_timers(Random *random) {
    static const char *const macros[128] = {
        ['t'] = "{t101 t101 t101 t102 t102 t103 t9996 MEMREG}",
        ['i'] = "{$t $t $t MAINTIME c1 t1}",
        ['T'] = "tspawn {t101 t101 t102 $t}, {0 0.1}, {0.2 0.9 -1 99}, ring | $O",
        ['O'] = "tmod:{1 1 3 -1} {~ ~ ~ tstop:true nover:true tpaused:true}",
        ['R'] = "{add sub mul div} {t1 t1 c2}, $i, $i | {itemmod:99 iter:+ iter:- resmode:ceil}",
        ['C'] = "{s is}{l g e} mark, $i, {$i 0.3} | lmod:{1 2} {~ rmode:floor}",
        ['W'] = "{mov~$t,~0 mov~$t,~$i add~$t,~t1 sub~$t,~0.01 tstop~$t tstart~$t $T $M $M}",
        ['M'] = "{mread mwrite mfunc mfunc mptr~1 mreset pers~$t rpersall}",
        ['1'] = " {^ ~ ~}{$R $R add~t2,~$i add~t2,~$i $C wait~3 $2}\n",
        ['2'] = "{$W spawn~mark~|~remap:~[101~=~103] spawn~ring~|~remap:~[101~=~103]}"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random,
                                   "_init:\n fmalloc 3\n_start:\n mread\n $T\n $T\n spawn loop\n"
                                   "loop:\n add c1, 1\n$1$1$1 sl loop, c1, {20 150}\n"
                                   "mark:\n add t3, $i\n {nop nop $W}\n"
                                   "ring:\n add t4, $i\n $W\n {nop $T}\n",
                                   macros));
    return finish(&out);
}

const char *generate_tasm_relay(Random *random) {
    static const char *const macros[128] = {
        ['E'] = "{sub~c101,~c1,~c101 sub~c102,~c101,~c102 add~t1,~MAINTIME}",
        ['r'] = "{left left right}",
        ['K'] = "{pause~$r pause~$r resume~$r resume~$r kill~$r\n~spawn~$r}",
        ['W'] = "{nop wait~0 wait~3 wait~9 wait~80}",
        ['1'] = " {^ ~ ~}{$K $K $K $E $W ise~rare,~c2,~30 se~rare,~c2,~30}\n",
        ['2'] = " {^ ~ ~}{$E $E $E $W $W $K}\n"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random,
                                   "_start:\n spawn left\n spawn {left right}\n spawn loop\n"
                                   "loop:\n add c1, 1\n add c2, 1\n$1$1$1$1 sl loop, c1, {40 400}\n"
                                   "rare:\n mov c2, {0 31}\n $K\n"
                                   "left:\n add c3, 1\n$2$2 sl left, c3, {20 300}\n"
                                   "right:\n $E\n$2 {nop spawn~right}\n",
                                   macros));
    return finish(&out);
}

const char *generate_tasm_crowd(Random *random) {
    static const char *const macros[128] = {
        /* These leave a mark of the order in which they ran. */
        ['E'] = "{sub~c101,~c3,~c101 sub~c102,~c101,~c102 mov~c101,~c102 add~t1,~MAINTIME}",
        ['S'] = "{spawn~spark spawn~spark~|~delay:0 srand~spark,~50 isl~spark,~c101,~c102}",
        ['1'] = " {$E $E $E $S wait~2 wait~9 ^nop}\n"};
    Buffer out = new_buffer();
    buffer_add_string(&out, expand(random,
                                   "_start:\n spawn work\n add c1, 1\n$1"
                                   " sl _start, c1, {3 9 20 60 127 150}\n"
                                   "work:\n add c3, 1\n$1$1 sl work, c3, {2000 20000 150000}\n"
                                   "spark:\n $E\n {nop wait~30 wait~70}\n $E\n",
                                   macros));
    return finish(&out);
}

const char *generate_tasm_remaps(Random *random) {
    static const char *const macros[128] = {
        ['i'] = "{101 102 103 104 105 106 107 108}",
        ['p'] = "remap: [$i = $i, {109 110} = $i]",
        ['E'] = " {add~t109,~MAINTIME add~c110,~2147483647 add~c109,~1 add~c$i,~1}\n",
        ['c'] = "{delay:0~ordered:false delay:0~ordered:false delay:0 delay:0.1}",
        ['H'] = " {spawn~leaf~|~$c~$p spawn~leaf~|~delay:0~ordered:false~$p $h}\n",
        ['h'] = "{pause~held resume~held spawn~held~|~$p spawn~arm~|~$p spawn~deep~|~$p}"};
    Buffer out = new_buffer();
    /* `walk` shuffles eight IDs at random, so its remaps hardly ever come back. */
    buffer_add_string(
        &out, expand(random,
                     "_start:\n spawn walk\n spawn beside\n"
                     "walk:\n add c101, 1\n frand swap, turn, 50\n"
                     "swap:\n spawn walk | remap: [101 = 102, 102 = 101]\n"
                     "turn:\n spawn walk | remap: [101 = 102, 102 = 103, 103 = 104, 104 = 105, "
                     "105 = 106, 106 = 107, 107 = 108, 108 = 101]\n"
                     "beside:\n$H$H$H$H wait {900 9000 30000}\n spawn beside\n"
                     "leaf:\n$E$E$E"
                     "held:\n wait 40000\n$E"
                     "arm:\n tspawn t1, 0, {3 200}, leaf\n"
                     "deep:\n mov c1, 0\n spawn dive\n"
                     "dive:\n add c1, 1\n$E sl down, c1, 40\n"
                     "down:\n spawn dive | $p\n",
                     macros));
    return finish(&out);
}

const char *generate_tasm_game(Random *random) {
    static const char *const macros[128] = {
        ['s'] = "{0.02 0.05 0.05 0.1 0.25 0.7}",
        ['f'] = "| {tstop:true tstop:true tmod:2 ~}",
        ['t'] = "t{1 2 3}",
        ['h'] = "{wave shoot mend}",
        /* These leave a mark of when they ran, and in which order. */
        ['E'] = "{sub~c101,~c1,~c101 sub~c102,~c101,~c102 add~t9,~$t add~t8,~MAINTIME add~c1,~1}",
        ['S'] = "{spawn~enemy spawn~enemy~|~delay:0 isl~enemy,~c101,~0 spawn~$h~|~delay:0.1~$p}",
        ['p'] = "{~ remap:~[101~=~103] remap:~[1~=~4]}",
        ['R'] = "{tspawn~$t,~0,~$s,~$h~$f tspawn~$t,~1,~0.9,~g77~|~tmod:-1 $Q ise~rare,~c1,~40}",
        ['Q'] = "{kill~enemy pause~enemy resume~enemy tspawn~$t,~0,~0,~$h toggleoff~mend}",
        ['1'] = " {$E $E $E $E $S $S $R}\n",
        ['2'] = " {$E $E $E wait~2 wait~9 $R}\n"};
    Buffer out = new_buffer();
    buffer_add_string(
        &out,
        expand(random,
               "_init:\n ioblock $h, 1, go\n"
               "_start:\n tspawn t1, 0, $s, wave $f\n ^tspawn t2, 0, $s, shoot $f\n"
               " {nop ^tspawn~t3,~0,~$s,~mend}\n {nop spawn~frame spawn~frame}\n"
               "frame:\n add c2, 1\n$2 sl frame, c2, {30 900}\n"
               "wave:\n tspawn t1, 0, $s, wave $f\n$1$1"
               "shoot:\n$1 add c3, 1\n isl reload, c3, {9 900}\n"
               "reload:\n tspawn t2, 0, $s, shoot $f\n"
               "mend:\n {nop tspawn~t3,~0,~$s,~mend}\n$1"
               "enemy:\n add c4, 1\n$2 {nop sl~enemy,~c4,~300 srand~enemy,~60}\n"
               "rare:\n {tstop~$t tstop~t1 mov~$t,~0 tspawn~t1,~5,~1,~wave}\n {nop tstop~t2}\n",
               macros));
    return finish(&out);
}

const char *generate_tasm_sleepers(Random *random) {
    static const char *const macros[128] = {
        ['s'] = "{0.01 0.05 0.1 0.3 0.31 1}",
        ['t'] = "t{1 2}",
        /* These leave a mark of when they ran, and in which order. */
        ['E'] = "{sub~c101,~c1,~c101 sub~c102,~c101,~c102 add~t9,~$t add~t8,~MAINTIME add~c1,~1}",
        ['M'] = "{mread mwrite mfunc mfunc add~MEMREG,~c1}",
        ['W'] = "{wait~3 wait~64 wait~65 wait~72 wait~72 wait~240}",
        ['S'] = "spawn {car car van} | delay:{0 0.01 0.3 0.3 1} {~ ~ ordered:false remap:~[1~=~3]}",
        ['K'] = "{kill kill pause resume resume} {car van}",
        ['T'] = "{tstop~$t tstart~$t tstart~$t mov~$t,~0 mov~$t,~9 sub~$t,~0.01 $U}",
        ['U'] = "tspawn $t, 0, $s, {send chime g77} {~ |~tstop:true}",
        ['1'] = " {^ ~ ~}{$E $E $E $M $S $S $K $T}\n",
        ['2'] = " {^ ~ ~}{$E $E $E $M $W $W $K $T}\n"};
    Buffer out = new_buffer();
    buffer_add_string(&out,
                      expand(random,
                             "_init:\n malloc 2\n"
                             "_start:\n mread\n tspawn t1, 0, $s, send\n tspawn t2, 0, $s, chime\n"
                             " {nop spawn~frame spawn~frame}\n"
                             "frame:\n add c2, 1\n {$E $E $E $W $S $T}\n sl frame, c2, {20 300}\n"
                             "send:\n add c3, 1\n isl again, c3, {9 40}\n $S\n$1"
                             "again:\n tspawn t1, 0, $s, send | tstop:true\n"
                             "chime:\n$1$1 add c4, 1\n isl anew, c4, {5 60}\n"
                             "anew:\n tspawn t2, 0, $s, chime\n"
                             "car:\n $E\n $W\n$2$2 {$E $W srand~car,~40 spawn~end}\n"
                             "van:\n$2$2 $E\n"
                             "end:\n",
                             macros));
    return finish(&out);
}

const char *generate_tasm_calls(Random *random) {
    static const char *const macros[128] = {
        ['c'] = "{c101 c102 c103 MEMREG}",
        ['r'] = "{outer middle inner leaf late loop}",
        ['E'] = "{add~$c,~1 sub~$c,~c1,~$c subm~$c,~$c,~3 add~t8,~MAINTIME mul~$c,~9999 wait~3}",
        ['M'] = "{mread mwrite mfunc mfunc mptr~1 mreset tspawn~t1,~0,~0.05,~middle tstop~t1}",
        ['K'] = "{kill pause resume toggleoff toggleon} {middle inner leaf late late}",
        ['f'] =
            "| ordered:false delay:0 {~ ~ remap:~[101~=~102] remap:~[leaf~=~empty] noremap:true}",
        /* A call that may be recursive or ordered. */
        ['X'] = "{ise~$r,~c1,~7 spawn~late~|~delay:0 $E $E}",
        ['S'] = " {$E $E $E $E $M $M $K spawn~late sl~late,~$c,~2 $X}\n",
        ['1'] = " {spawn~middle~$f ifl~middle,~inner,~$c,~c1 ifrand~middle,~g77,~60}\n",
        ['2'] = " {spawn~inner~$f isge~inner,~$c,~0 ifne~leaf,~inner,~$c,~2}\n",
        ['3'] = " {spawn~leaf~$f isl~leaf,~$c,~c1 ise~empty,~c1,~c1}\n"};
    Buffer out = new_buffer();
    /* PERS cannot be woven, so the loop runs its own code. */
    buffer_add_string(&out, expand(random,
                                   "_init:\n malloc 3\n ioblock outer, 1, go\n"
                                   "_start:\n spawn loop\n"
                                   "loop:\n pers c1\n add c1, 1\n spawn outer $f\n$2"
                                   " sl loop, c1, {9 40}\n"
                                   "outer:\n$S$1$S$1"
                                   "middle:\n$S$2$S"
                                   "inner:\n$3$S$3"
                                   "leaf:\n$S"
                                   "empty:\n"
                                   "late:\n sub c102, c101, c102\n wait {1 6}\n add c103, 1\n",
                                   macros));
    return finish(&out);
}
