#!/usr/bin/env bash
# Every limit from just below and just above, and ten times a large source, within 2 GiB of
# memory and 256 KiB of stack.
source "$(dirname "$0")/large_programs.sh"
ulimit -v $((2 * 1024 * 1024)) -s 256

# The source: 64 MiB, modules included.
yes 'INC R0' | head -c $((64 * 1024 * 1024 - 4)) >big.aeroasm
printf 'HALT' >>big.aeroasm
expect 0 '' "$polyasm" big.aeroasm
echo >>big.aeroasm
expect 3 '64 MiB' "$polyasm" big.aeroasm
expect 3 '64 MiB' "$polyasm" --dialect tasm /dev/zero
expect 3 '64 MiB' "$polyasm" - </dev/zero
expect 2 '64 MiB' "$polyasm" test big.aeroasm
printf '_init:\n import m\n_start:\n' >p.tasm
yes ';' | head -c $((64 * 1024 * 1024 - $(wc -c <p.tasm))) >m.tasm
expect 0 '' "$polyasm" p.tasm
echo >>m.tasm
expect 3 'p.tasm:2:9: error: the source is too large' "$polyasm" p.tasm
rm big.aeroasm m.tasm

# Nesting: 1,000. Chains are no nesting.
resolution() { { echo 'T whereas hereinafter A is zero (0) resolved'; cat; } >p.res; }
for count in 1000 1001; do
    ((count == 1000)) && outcome=(0 'zero (0)') || outcome=(3 'the limit is 1000')
    { echo publish; lines $count twice; echo A; } | resolution
    expect "${outcome[@]}" "$polyasm" p.res
    { echo publish; lines $count 'A less sum'; lines $((count + 1)) A; } | resolution
    expect "${outcome[@]}" "$polyasm" p.res
    { lines $count 'if A equals A'; echo publish A; } | resolution
    expect "${outcome[@]}" "$polyasm" p.res
done
{ echo publish A; lines 400000 squared; lines 400000 'less one (1)'; } | resolution
expect 0 '(-400,000)' "$polyasm" p.res

# Stacks: 1,048,576 values.
printf 'SET R0, GET\n_ a\nPUSH R0\nDEC R0\nJNZ R0, a\n' >push.aeroasm
printf 'SET R0, GET\n_ a\nJZ R0, b\nDEC R0\nCALL a\n_ b\n' >call.aeroasm
printf 'N 0\nSTART\nREAD_INT\nPOP N\n"a" PUSH N\nSUB N 1\nIF_EQ N 0\nCJUMP b\nJUMP a\n"b" STOP\nSTACK\n' >push.asm
for program in push.aeroasm call.aeroasm push.asm; do
    expect 0 '' "$polyasm" $program <<<1048576
    expect 1 'the limit is 1048576' "$polyasm" $program <<<1048577
done

# TASM: 1,000,000 instances, calls 1,000 deep, imports 64 deep.
printf '_start:\n spawn r | delay:100000\n sub c1, 1\n sg _start, c1, 0\nr:\n' >p.tasm
expect 0 '' "$polyasm" p.tasm --set C1=999999
expect 1 'the limit is 1000000' "$polyasm" p.tasm --set C1=1000000
{ echo _start:; lines 1000 ' ise r&, c1, 0\nr&:'; echo ' mov c2, 1'; } >p.tasm
expect 0 'C2 = 1' "$polyasm" p.tasm
echo ' ise _start, c1, 0' >>p.tasm
expect 1 'the limit is 1000' "$polyasm" p.tasm
for i in {0..64}; do printf '_init:\n import m%d\n_start:\n' $((i + 1)) >"m$i.tasm"; done
echo f: >m65.tasm
expect 0 '' "$polyasm" m1.tasm
expect 3 'the limit is 64' "$polyasm" m0.tasm

# As many as can be woven wake on one tick.
{ printf '_start:\n spawn herd\n spawn frame\nframe:\n add c1, 1\n sl frame, c1, 200000\n'
  printf 'sheep:\n add c2, 1\nherd:\n ise flock, c1, c1\n wait 3000\n sl herd, c1, 200000\nflock:\n'
  lines 120 ' spawn sheep | delay:1'; } >p.tasm
expect 0 'C2 = 24000' "$polyasm" p.tasm

# 400,000 names or statements: all right, and then all wrong.
many=400000
write_many_names $many
for program in $programs; do
    expect 0 '' "$polyasm" $program --strict
    misspell $program
    expect 3 'stopped after 20' "$polyasm" $program
done
write_many_oddities $many
expect 0 'only the first 100 warnings' "$polyasm" warned.res
expect 0 '' "$polyasm" quotes.res
expect 0 "warned.tasm:$((many + 1)):2: warning" "$polyasm" warned.tasm
expect 0 "C1 = $((64 * many))" "$polyasm" calls.tasm
expect 1 "0 passed, $many failed" "$polyasm" test s.suite

# The trial run: four seconds, however much a step does.
{ echo _start:; lines 9000 ' pers c^'; printf ' spawn wipe\nwipe:\n rpersall\n spawn wipe\n'; } >p.tasm
expect 0 'did not reach the end in 4 seconds' "$polyasm" export p.tasm

# From here on, runs are long and memory is short.
ulimit -v $((96 * 1024))

# An array of 8,192 counters behind remaps of up to 4,096 pairs, 13 deep: each is set to its index,
# and all are summed, twenty times over.
awk 'BEGIN {
    call = " | ordered:false delay:0"
    print "_init:\n display c9003\n_start:\n spawn next\nnext:\n mov c9002, c9001\n spawn bit12" call
    print " add c9001, 1\n fl next, again, c9001, 8192\nagain:\n mov c9001, 0\n add c9004, 1"
    print " sl next, c9004, 20\nbit-1:\n add c9003, c1\n mov c1, c9001"
    for (bit = 12; bit >= 0; bit--) {
        size = 2 ^ bit
        printf "bit%d:\n ifge skip%d, bit%d, c9002, %d\nskip%d:\n sub c9002, %d\n", bit, bit, bit - 1, size, bit, size
        printf " spawn bit%d%s remap: {", bit - 1, call
        for (i = 1; i <= size; i++) printf "c%d = c%d, ", i, i + size
        print "}"
    }
}' >p.tasm
expect 0 "C9003 = $((19 * 8191 * 8192 / 2))" "$polyasm" p.tasm --group-offset 9100 --strict
expect 0 "C9003 = $((19 * 8191 * 8192 / 2))" "$polyasm" p.tasm --group-offset 9100 --no-optimize

# Remaps that never come back to the same function: a random walk over the orders of 40 IDs.
rotation=$(lines 39 '1& = 1^,' | sed -E 's/\b1([0-9])\b/10\1/g' | tr -d '\n')
cat >p.tasm <<END
_start:
 add c1, 1
 add c100, 1
 sl toss, c1, 1000000
toss:
 frand swap, turn, 50
swap:
 spawn _start | remap: {100 = 101, 101 = 100}
turn:
 spawn _start | remap: {$rotation 139 = 100}
END
expect 0 'C1 = 1000000' "$polyasm" p.tasm
"$polyasm" p.tasm --no-optimize | cmp -s - printed || fail 'the plain run differs'
