#!/usr/bin/env bash
# polyasm.exe under Wine: what differs on Windows.
source "$(dirname "$0")/support.sh"

export LC_ALL=C.UTF-8
unset TERM
windows() { wine "$polyasm" "$@"; }

# Wildcards, and names and arguments beyond ASCII.
mkdir 'задачи'
printf '_init:\n ioblock a, 1, größe да\n_start:\n nop\na:\n add c1, 7\n' | tee 'задачи/цикл.tasm' >'задачи/é.tasm'
echo 'нет' >'задачи/ошибка.aeroasm'
expect 0 'C1 = 7' windows 'задачи\цикл.tasm' --press 'größe да'
expect 3 'ошибка.aeroasm:1:1: error' windows check 'задачи\*.aeroasm' 'задачи\?.tasm'
expect 0 '' windows export 'задачи\é.tasm' -o 'уровень é.gmd'
expect 0 '<s>é</s>' cat 'уровень é.gmd'

# A console shows the letters, on either stream.
printf 'S "привет größe"\nSTART\nPRINT S\nSTOP\nSTACK\n' >hello.asm
in_console() { TERM=xterm script -qec "wine '$polyasm' $1" /dev/null </dev/null; }
expect 0 'привет größe' in_console hello.asm
expect 3 'ошибка.aeroasm' in_console задачи/ошибка.aeroasm

# A game takes a line while it runs, and ends though its input does not. Windows Terminal gets the live view.
play() { { echo 'add one' && sleep 6; } | windows play "$root/examples/tasm/calculator.tasm" --ticks 480; }
expect 0 '--press "add one@' play
WT_SESSION=1 expect 0 $'\e[?1049h' play

# Here rename does not replace a file, and fopen ignores "x".
echo old | tee level.gmd >level.gmd.0.tmp
expect 0 '' windows export "$root/examples/tasm/prime.tasm" -o level.gmd
expect 0 '</plist>' cat level.gmd
expect 0 '' test "$(cat level.gmd.*)" = old

# The streams translate line ends, and the frames must be whole all the same.
expect 0 'all done' python3 "$root/tests/process/windows_frames.py" "$polyasm" "$root/tests/fuzz/conversation.jsonl"
