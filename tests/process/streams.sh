#!/usr/bin/env bash
# What only a real process shows: pipes, signals, a full disk, the shell and the environment.
source "$(dirname "$0")/support.sh"

printf '_ again\nPRINT_MEM M1\nJMP again\n' >endless.aeroasm
printf 'PRINT_MEM M1\nSET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\nPOP R0\n' >ask.aeroasm
printf '_init:\n display c2\n_start:\n mov c2, 7\n spawn _start\n' >endless.tasm

# A full disk is exit 1, whether the output is long or short, and for every command.
to_full() { "$polyasm" "$@" >/dev/full; }
expect 1 'No space left' to_full endless.aeroasm
expect 1 'No space left' to_full "$root/examples/assempasc/fibonacci.as"
expect 1 'No space left' to_full endless.tasm --ticks 1
expect 1 'No space left' to_full disasm endless.tasm
expect 1 'No space left' to_full export endless.tasm -o -
expect 1 'No space left' to_full test "$root/examples/stackvm/stackvm.suite"
expect 1 'No space left' to_full --help
repeating() { yes "$1" | timeout 60 "$polyasm" "${@:2}" >/dev/full; }
expect 1 'No space left' repeating continue debug endless.aeroasm
expect 1 'No space left' repeating $'Content-Length: 2\r\n\r\n{}' lsp
expect 1 'No space left' "$polyasm" export endless.tasm -o /dev/full
[[ -c /dev/full ]] || fail '/dev/full was replaced'

# A closed pipe ends an endless printer, also where SIGPIPE is ignored.
to_closed_pipe() {
    timeout 20 env "$1" "$polyasm" endless.aeroasm | head -n 1
    return "${PIPESTATUS[0]}"
}
expect 141 0 to_closed_pipe --default-signal=PIPE
expect 1 'cannot write the output' to_closed_pipe --ignore-signal=PIPE

# A dialogue: each answer is given only after its prompt has arrived. Output comes before an error.
dialogue() {
    local prompt
    mkfifo to from
    "$polyasm" ask.aeroasm <to >from 2>&1 &
    exec 3>to 4<from
    read -r -t 20 prompt <&4 && echo "$((prompt + 42))" >&3
    timeout 20 head -n 2 <&4 | tr '\n' ' '
    exec 3>&- 4<&-
    wait $!
}
expect 1 '42 ask.aeroasm:5:1: error' dialogue

# Ctrl-C prints TASM's items, and returns the debugger to its prompt. The run-time warning
# tells that the program is under way.
{ cat endless.tasm; printf ' ~mul c3, c2, 1e10\n'; } >warns.tasm
interrupted_run() {
    env --default-signal=INT "$polyasm" warns.tasm 2>running &
    wait_for warning running && kill -INT $!
    wait $!
}
expect 130 'C2 = 7' interrupted_run
interrupted_debugger() {
    printf 'continue\nprint c2\n' | env --default-signal=INT "$polyasm" debug warns.tasm 2>session &
    wait_for warning session && kill -INT $!
    wait $! && cat session
}
expect 0 'c2 = 7' interrupted_debugger

# Output that waits is passed on while the program runs. A signal then ends it as usual, after it has
# said where it was. A shell ignores SIGINT for what it starts in the background.
printf 'PRINT_MEM M1\n_ again\nJMP again\n' >hangs.aeroasm
signalled() {
    rm -f first
    env "$1" "$polyasm" "${@:3}" >first 2>second &
    wait_for 0 first && for name in $2; do kill "-$name" $!; sleep 0.1; done
    wait $!
    local status=$?
    cat second
    return $status
}
expect 130 'hangs.aeroasm:3:1: note: interrupted here' signalled --default-signal=INT INT hangs.aeroasm
expect 130 '3:1: note: the run is in this loop' signalled --default-signal=INT INT hangs.aeroasm
expect 143 'steps: ' signalled --default-signal=INT TERM hangs.aeroasm --stats
expect 143 'lines with code ran' signalled --ignore-signal=INT 'INT TERM' hangs.aeroasm --profile

# The same holds while it waits for input, or for a reader that is slow or never reads.
mkfifo silent
exec 5<>silent
blocked_read() { timeout --foreground --preserve-status 0.5 "$polyasm" ask.aeroasm <&5; }
expect 143 'ask.aeroasm:2:1: note: interrupted here, while waiting for input' blocked_read
printf '_init:\n display c1\n_start:\n add c1, 1\n spawn _start\n' >counts.tasm
slow_reader() {
    timeout --foreground --preserve-status -s INT 0.5 env --default-signal=INT "$polyasm" counts.tasm --watch |
        { sleep 1; awk '$NF != NR { last = $0; odd++ } END { print odd, substr(last, 1, 4) }'; }
    return "${PIPESTATUS[0]}"
}
expect 130 '1 C1 =' slow_reader
dead_reader() { timeout --foreground --preserve-status -k 20 0.5 "$polyasm" endless.aeroasm >&5; }
expect 143 '' dead_reader
exec 5<&-

# Input that never comes to a word or a line end is no wait, so the time limit holds.
endless_input() { yes '' | tr '\n' "$1" | timeout 20 "$polyasm" "${@:2}" --timeout 0.05; }
printf 'PAUSE\n' >pauses.aeroasm
printf '_start:\n nop\n' >idle.tasm
expect 4 'ask.aeroasm:2:1: error: stopped here after 0.05 seconds' endless_input '\n' ask.aeroasm
expect 4 'the limit of --timeout' endless_input x pauses.aeroasm
expect 4 'the limit of --timeout' endless_input '\n' idle.tasm --press -
expect 4 'the limit of --timeout' endless_input x idle.tasm --press -

# SYSCALL reaches the shell after the output so far.
printf 'PRINT_MEM M1\nSYSCALL hello\n' >calls.aeroasm
on_one_line() { "$polyasm" "$@" | tr '\n' ' '; }
expect 0 '0 hello ' on_one_line calls.aeroasm --allow-syscall --syscall-command 'echo {}'
printf '_ again\nSYSCALL hello\nJMP again\n' >calls_on.aeroasm
expect 4 'the limit of --timeout' timeout 20 "$polyasm" calls_on.aeroasm --allow-syscall --syscall-command 'sleep 0.01' --timeout 0.05
expect 1 "the command 'exit 3' failed" "$polyasm" calls.aeroasm --allow-syscall --syscall-command 'exit 3'

# The environment.
mkdir std
printf 'f:\n mov c1, 1\n' >std/m.tasm
printf '_init:\n importstd m\n_start:\n spawn m::f\n' >uses.tasm
expect 0 'C1 = 1' env TASM_STDLIB=std "$polyasm" uses.tasm
expect 0 'C1 = 1' env TASM_STDLIB=elsewhere "$polyasm" uses.tasm --stdlib std
expect 0 '' env TASM_STDLIB=std "$polyasm" check ask.aeroasm
expect 2 $'\e[1;31merror' env -u NO_COLOR CLICOLOR_FORCE=1 "$polyasm" gone.as
expect 2 'gone.as: error' env NO_COLOR=1 CLICOLOR_FORCE=1 "$polyasm" gone.as
expect 2 'usage' "$polyasm"
expect 2 'directory' "$polyasm" std

# A file that cannot be written whole stays as it was, and nothing is left beside it.
without_room() (trap '' XFSZ; ulimit -f 1; "$polyasm" "$@" 2>&1 | tail -n 2; exit "${PIPESTATUS[0]}")
mkdir kept
echo precious >kept/level.gmd
expect 1 'cannot write the file' without_room export "$root/examples/tasm/sha256.tasm" -o kept/level.gmd
{ printf '=== a\nrun: ../endless.tasm --ticks 1\n'; yes '# padding' | head -n 500; } >kept/s.suite
cp kept/s.suite before
expect 1 'cannot write the file' without_room test kept/s.suite --update
expect 0 '' cmp before kept/s.suite
expect 0 precious cat kept/level.gmd
expect 1 'cannot write the file' "$polyasm" export endless.tasm -o kept
[[ $(ls kept | xargs) == 'level.gmd s.suite' ]] || fail "left behind: $(ls kept)"
expect 0 '1 passed' "$polyasm" test kept/s.suite --update
expect 0 'C2 = 7' tail -n 1 kept/s.suite

# No output replaces its own source, whatever the path; and a link in the way is not written through.
cp endless.tasm source
expect 2 'this is a program' "$polyasm" export source --dialect tasm -o "$PWD/source"
ln -s victim report.xml.0.tmp
expect 0 '1 passed' "$polyasm" test kept/s.suite --junit report.xml
[[ ! -e victim && -s report.xml ]] || fail 'the link was followed'

# Shards that update one suite at once lose nothing.
for i in {1..8}; do printf '=== case %d\nrun: endless.tasm --ticks 999999 --set C2=%d\n' "$i" "$i"; done >shared.suite
for i in {1..8}; do "$polyasm" test shared.suite --update --shard "$i/8" >/dev/null & done
wait
expect 0 '8 passed' "$polyasm" test shared.suite

# What a SYSCALL prints stays out of the report.
printf '=== a\nrun: calls.aeroasm\n--- stdout\n0\n' >calls.suite
report_alone() { "$polyasm" test calls.suite --tap --allow-syscall --syscall-command 'echo {}' 2>/dev/null | grep -c hello; }
expect 1 0 report_alone

# A blank screen gets one note, and only a blank one.
printf 'SET R0, GET\nSET R1, GET\nPRINT\n' >mute.aeroasm
late_input() { { sleep 3; echo 1 2; } | "$polyasm" "$@" 2>&1 | grep -c 'note: the program is waiting'; }
late_input mute.aeroasm >plain &
late_input mute.aeroasm -q >quiet &
late_input ask.aeroasm >asked &
wait
expect 0 '1 0 0 0' echo $(cat plain quiet asked) "$(echo 1 2 | "$polyasm" mute.aeroasm 2>&1 | grep -c waiting)"
