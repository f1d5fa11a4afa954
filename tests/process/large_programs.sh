# Sourced in place of support.sh by the scripts that need programs of any size.
source "$(dirname "$0")/support.sh"

# lines COUNT TEXT: TEXT so often, with each & replaced by the count so far and each ^ by the next.
lines() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        parts = split(text, part, /[&^]/)
        for (i = 0; i < count; i++) {
            at = 0
            for (p = 1; p < parts; p++) {
                at += length(part[p]) + 1
                printf "%s%d", part[p], substr(text, at, 1) == "&" ? i : i + 1
            }
            print part[parts]
        }
    }'
}

# A file for each dialect that the binary has.
programs=$("$polyasm" --help | grep -oP '^  \w+ +\K\.\w+' | sed 's/^/p/')

# write_many_names COUNT: writes those files.
write_many_names() {
    { lines "$1" '_ label&\nJMP label^'; echo "_ label$1"; } >p.aeroasm
    { lines "$1" '@flag&: cmp 0 0 je @flag^'; echo "@flag$1: jmp @end var input 0 0 begin end"; } >p.as
    { echo START; lines "$1" '"label&" JUMP label^\nPUSH &'; printf '"label%d" STOP\nSTACK\n' "$1"; } >p.asm
    { echo _init:; lines "$1" ' alias name&, c1'; echo _start:; lines "$1" ' add name&, 1'; } >p.tasm
    {
        echo 'T whereas hereinafter Name0 is zero (0)'
        lines "$1" 'whereas hereinafter Name^ is Name&'
        echo "resolved publish Name$1"
    } | sed 's/(0)/(@)/; y/0123456789/abcdefghij/; s/@/0/' >p.resolution
}

# misspell FILE: every use of one of those names.
misspell() {
    sed -E -i 's/(JMP |JUMP |je @|add |is N)./\1x/' "$1"
}

# write_many_oddities COUNT
write_many_oddities() {
    { echo 'T whereas'; lines "$1" 'resolved we assume'; } | tr '\n' ' ' >warned.res
    { lines "$1" '“' | tr -d '\n'; printf '\nwhereas resolved\n'; } >quotes.res
    { echo _start:; lines "$1" ' mov c1, 1e10'; } >warned.tasm
    { echo leaf:; lines 64 ' add c1, 1'; echo _start:; lines "$1" ' ise leaf, c2, 0'; } >calls.tasm
    lines "$1" '=== case &\nrun: --version\n--- stdout\nx' >s.suite
}

# write_many_loops COUNT: loops within each other, and loops that overlap.
write_many_loops() {
    { lines "$1" '_ a&\nINC R1'; lines "$1" 'JNZ R0, a&' | tac; } >nested.aeroasm
    { lines "$1" '_ a&\nCALL f\nJZ R0, a^\nJNZ R1, b&\n_ b^\nJGE R2, a&'; printf '_ b0\n_ a%d\nHALT\n_ f\nRET\n' "$1"; } >tangled.aeroasm
    { printf 'A 0\nSTART\n'; lines "$1" '"a&" CALL f 0\nIF_EQ A 1'; lines "$1" 'CJUMP a&'; printf 'STOP\n"f" RET\nSTACK\n'; } >tangled.asm
}
