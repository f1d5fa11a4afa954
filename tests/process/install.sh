#!/usr/bin/env bash
# From the build folder to an installed polyasm, its library, and its packages.
source "$(dirname "$0")/support.sh"

prefix=$folder/prefix
expect 0 '' cmake --install "${polyasm%/*}" --prefix "$prefix"
expect 0 '' cpack --config "${polyasm%/*}/CPackConfig.cmake" -B packages

examples=$prefix/share/polyasm/examples
expect 0 'Hello, World!' "$prefix/bin/polyasm" "$examples/resolution/greeting.resolution"
expect 0 ' 0 failed' "$prefix/bin/polyasm" test "$examples"/*/*.suite

expect 0 '' cmake -S "$examples/embed" -B embed -DCMAKE_PREFIX_PATH="$prefix"
expect 0 '' cmake --build embed
expect 0 42 embed/embed
read -ra flags < <(PKG_CONFIG_PATH=$(echo "$prefix"/lib*/pkgconfig) pkg-config --cflags --libs polyasm)
expect 0 '' cc -std=c11 "$examples/embed/embed.c" "${flags[@]}" -o by-pkg-config
expect 0 42 ./by-pkg-config

# The library defines no name outside its own prefix, and has no global state.
nm --defined-only "$prefix"/lib*/libpolyasm.a >symbols
expect 0 ' T polyasm_run' cat symbols
if grep -E ' [A-Z] ' symbols | grep -v ' polyasm_'; then fail 'names leak from the library'; fi
expect 0 '0 0' awk '$1 == ".data" || $1 == ".bss" { printf "%s%s", sep, $2; sep = " " }' \
    <(size -A "$prefix"/lib*/libpolyasm.a)

# The man page and the completion know every option that the help shows.
source "$prefix/share/bash-completion/completions/polyasm"
completions() {
    COMP_WORDS=("$prefix/bin/polyasm" "$@") COMP_CWORD=$#
    _polyasm
    echo "${COMPREPLY[*]}"
}
expect 0 'debug' completions de
for command in $("$prefix/bin/polyasm" --help | awk '/^Dialects/ { exit } /^  / { print $1 }'); do
    expect 0 "$command" completions "${command%?}"
    expect 0 '' grep -qx "\\.B $command" "$prefix/share/man/man1/polyasm.1"
done
expect 0 '--junit' completions test --j
expect 0 '--press' completions p.tasm --pre
expect 0 'trailing-comma' completions --deny tr
expect 0 'stackvm' completions --dialect st
for topic in $("$prefix/bin/polyasm" --help | awk '/^Options/ { exit } /^  / { print $1 }'); do
    offered=" $(completions "$topic" --) "
    for option in $("$prefix/bin/polyasm" help "$topic" | grep -oP -- '^  (-., )?\K--[a-zA-Z-]+'); do
        expect 0 '' grep -qF -- "${option//-/\\-}" "$prefix/share/man/man1/polyasm.1"
        expect 0 '' grep -qF -- " $option " <<<"$offered"
    done
done

expect 0 'bin/polyasm' tar -tzf packages/polyasm*.tar.gz
expect 0 '' dpkg-deb --extract packages/polyasm*.deb unpacked
expect 0 'polyasm ' unpacked/usr/bin/polyasm --version
