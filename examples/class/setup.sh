#!/usr/bin/env bash
# Gradescope runs this once. It builds polyasm from the folder `polyasm` beside it.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v cc >/dev/null || ! command -v make >/dev/null || ! command -v cmake >/dev/null; then
    apt-get update
    apt-get install -y gcc libc6-dev make cmake
fi
cmake -S polyasm -B build
cmake --build build --target polyasm --parallel "$(nproc)"
