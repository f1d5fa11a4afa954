#!/usr/bin/env bash
# `polyasm lsp` under a real client: Neovim, set up as in examples/editors.
source "$(dirname "$0")/support.sh"

mkdir -p 'my level/lib' && cd 'my level' || exit
printf '_init:\r\n    import lib/math\r\n_start:\r\n    mov c1, 3\r\n' >main.tasm
printf '; squares\nsquare:\n    mul c1, c1\n' >lib/math.tasm

in_neovim() {
    PATH=$(dirname "$polyasm"):$PATH HOME=$folder timeout 60 nvim --headless --clean -n \
        -c "luafile $root/examples/editors/polyasm.lua" -c "luafile $root/tests/process/editor.lua"
}
expect 0 'all done' in_neovim
expect 0 'spawn math::größe' cat main.tasm
expect 0 'größe:' cat lib/math.tasm
expect 0 'C1 = 9' "$polyasm" main.tasm

# A message above the limit is refused, and the next one is answered.
oversized() {
    {
        printf 'Content-Length: 67108865\r\n\r\n' && head -c 67108865 /dev/zero
        printf 'Content-Length: 46\r\n\r\n{"jsonrpc":"2.0","id":1,"method":"initialize"}'
    } | "$polyasm" lsp >replies
    grep -F 'above the limit of 64 MiB' replies
}
expect 0 '"code":-32600' oversized
expect 0 '"capabilities"' cat replies
