#!/usr/bin/env bash
# No work is quadratic. Valgrind counts the processor's instructions for each case at two sizes, one
# four times the other. Linear work then grows fourfold at most, and quadratic work sixteenfold.
source "$(dirname "$0")/large_programs.sh"
declare -A work

# count NAME STATUS ARGUMENT...
count() {
    local name=$1 status=$2 instructions
    shift 2
    expect "$status" '' valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=counts "$polyasm" "$@"
    instructions=$(sed -n 's/^summary: //p' counts)
    rm counts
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
