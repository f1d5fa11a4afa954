#!/usr/bin/env bash
# No work is quadratic. Valgrind counts the processor's instructions for each case at two sizes, one
# four times the other. Linear work then grows fourfold at most, and quadratic work sixteenfold.
source "$(dirname "$0")/large_programs.sh"
declare -A work

# measure STATUS ARGUMENT...: sets `instructions`.
measure() {
    local status=$1
    shift
    expect "$status" '' valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=counts "$polyasm" "$@"
    instructions=$(sed -n 's/^summary: //p' counts)
    rm counts
}

# count NAME STATUS ARGUMENT...
count() {
    local name=$1
    measure "${@:2}"
    if [[ -z $instructions ]] || ((instructions > 6 * ${work[$name]:-$instructions})); then
        fail "$name took ${work[$name]:-} instructions, and at four times the size $instructions"
    fi
    work[$name]=$instructions
}

for size in 2400 9600; do
    write_many_names $size
    for program in $programs; do
        count $program 0 $program --strict
        misspell $program
        count "misspelt $program" 3 $program
    done
    write_many_oddities $size
    for program in warned.res quotes.res warned.tasm calls.tasm; do
        count $program 0 $program
    done
    write_many_loops $size
    for program in nested.aeroasm tangled.aeroasm tangled.asm; do
        count $program 0 check $program
    done
    count suite 1 test s.suite

    # Steps bound time: KILL, PAUSE and PERS cost nothing for what they leave alone, and nor do timers.
    steps=(--max-steps $((size * 40)))
    cat >p.tasm <<END
_start:
 spawn sleeper | delay:100000
 add c1, 1
 fl _start, nag, c1, $size
sleeper:
 pause sleeper
idle:
 wait 9
nag:
 spawn idle | delay:9
 kill idle
 pause idle
 resume idle
 spawn nag
END
    count sleepers 4 p.tasm "${steps[@]}"
    {
        echo _start:
        lines $size ' tspawn t^, 0, 1, g9 | tpaused:true\n pers c^'
        printf ' tspawn t9999, 0, 9999999, g9\n spawn mark\nmark:\n pers c1\n spawn mark\n'
    } >p.tasm
    count 'paused timers' 4 p.tasm "${steps[@]}"
    {
        echo _start:
        lines $size ' tspawn t^, 0, 9999999, g9'
        printf ' spawn rewind\nrewind:\n mov t1, t2\n mov t2, 0\n spawn rewind\n'
    } >p.tasm
    count 'running timers' 4 p.tasm "${steps[@]}"
done

# Where a step does touch many instances, items or cells, it pays: in a suite, an endless loop of
# it costs at most ten times what the plain one does. With --timeout it ends as soon.
costly() {
    local name=$1
    { echo '; polyasm: --edition 0.3' && cat; } >p.tasm
    printf '=== endless\nrun: p.tasm --max-steps 10000000 %s\nexit: 4\n' "${2:-}" >p.suite
    measure 0 test p.suite
    ((instructions <= 10 * plain)) || fail "$name took $instructions instructions, and a plain loop $plain"
    expect 4 'the limit of --timeout' "$polyasm" p.tasm --timeout 0.05 ${2:-}
}
printf '=== plain\nrun: p.aeroasm --max-steps 10000000\nexit: 4\n--- file p.aeroasm\n_ a\nINC R0\nJMP a\n' >p.suite
measure 0 test p.suite
plain=$instructions
costly PAUSE < <(printf '_start:\n spawn foe\n pause foe\n resume foe\n spawn _start\nfoe:\n waits 3600\n add c1, 1\n')
costly RPERSALL < <(echo _start:; lines 9000 ' pers c^'; printf ' spawn l\nl:\n'; lines 500 ' rpersall'; echo ' spawn l')
costly displays --watch < <(echo _init:; lines 9000 ' display c^'; printf '_start:\n spawn _start\n')
costly timers < <(printf '_start:\n tspawn t1, 0, 9999999, g99 | tmod:0.00001\n spawn l\nl:\n mov t1, 5000000\n mov t1, 6000000\n spawn l\n')
costly remaps < <(printf '_start:\n frand a, b, 50\nb:\n spawn _start | remap: {901 = 902, 902 = 901}\na:\n spawn _start | remap: {%s940 = 901}\n' \
    "$(for i in {901..939}; do printf '%d = %d, ' "$i" $((i + 1)); done)")
costly calls < <(printf '_start:\n spawn r1 | delay:0\n spawn _start\n'
    for i in {1..900}; do printf 'r%d:\n spawn r%d | delay:0 ordered:false\n' "$i" $((i + 1)); done
    echo r901:; lines 3000 ' spawn r1 | delay:0 ordered:false\n kill idle'; printf 'idle:\n nop\n')
