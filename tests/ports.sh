# How polyasm is built and tested for each platform. tests/ports and .ci/release share this.

export WINEPREFIX=$PWD/build/wine WINEDEBUG=-all

# usage: binary_of PORT FOLDER
binary_of() {
    [[ $1 == windows ]] && echo "$2/polyasm.exe" || echo "$2/polyasm"
}

# usage: build_port PORT
build_port() {
    local options triple=${1/i386/i686}-linux-gnu
    tests/need make cmake libc6-dev
    case $1 in
    x86_64)
        tests/need gcc
        options=(-DCMAKE_EXE_LINKER_FLAGS=-static)
        ;;
    musl)
        tests/need musl-tools
        options=(-DCMAKE_C_COMPILER=musl-gcc -DCMAKE_EXE_LINKER_FLAGS=-static)
        ;;
    iso)
        # Here clang does not claim to be GNU C, so the C library's headers drop their extensions
        # too. It also does without <threads.h>, as on macOS.
        tests/need clang
        options=(-DCMAKE_C_COMPILER=clang '-DCMAKE_C_FLAGS=-fgnuc-version=0 -pedantic-errors'
            -DPOLYASM_PORTABLE=ON -DHAVE_THREADS=OFF)
        ;;
    windows)
        tests/need gcc-mingw-w64-x86-64-win32 wine wine64 bsdutils python3
        options=(-DCMAKE_TOOLCHAIN_FILE="$PWD/src/windows/toolchain.cmake")
        ;;
    aarch64 | s390x | i386)
        tests/need "gcc-$triple" "libc6-dev-${1/aarch64/arm64}-cross" qemu-user
        options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER="$triple-gcc" -DCMAKE_EXE_LINKER_FLAGS=-static)
        ;;
    *)
        echo "'$1' is no port: x86_64, musl, iso, windows, aarch64, s390x or i386" >&2
        return 2
        ;;
    esac
    cmake -B "build/$1" -DPOLYASM_WERROR=ON "${options[@]}" >/dev/null
    cmake --build "build/$1" --parallel "$(nproc)" --target polyasm >/dev/null
}

# usage: test_port PORT BINARY [EXAMPLES-FOLDER]
test_port() {
    local emulator suites=(tests/suites/*.suite "${3:-examples}"/*/*.suite)
    case $1 in
    x86_64 | musl | iso) bash tests/process/play.sh "$2" ;;
    windows) emulator=wine && bash tests/process/windows.sh "$2" ;;
    *) emulator=qemu-$1 ;;
    esac
    LC_ALL=C.UTF-8 ${emulator:-} "$2" test "${suites[@]}"
    LC_ALL=C.UTF-8 ${emulator:-} "$2" test "${suites[@]}" --max-steps 0
}
