#!/usr/bin/env bash
# A game runs on while it waits for a line, and ends in good order though that line never comes.
source "$(dirname "$0")/support.sh"

printf '_init:\n display c2\n_start:\n mov c2, 7\n spawn _start\n ~mul c3, c2, 1e10\n' >warns.tasm
mkfifo keys
exec 6<>keys

# game OPTION...: starts one. It is killed if it has not ended after 20 seconds.
game() {
    rm -f screen
    TERM=xterm timeout -s KILL 20 env --default-signal=INT "$polyasm" play warns.tasm "$@" <&6 2>screen &
}

signalled() {
    game
    wait_for warnings screen && echo nothing >&6 && wait_for 'no block' screen && kill "-$1" $!
    wait $!
}
expect 130 'C2 = 7' signalled INT
expect 0 '--ticks ' cat screen
expect 143 'C2 = 7' signalled TERM

finished() {
    game "$@"
    wait $!
}
expect 0 'C2 = 7' finished --ticks 60
expect 1 '' finished --deny saturated
