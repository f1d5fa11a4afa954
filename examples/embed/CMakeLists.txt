# Builds against an installed polyasm: cmake -B build -DCMAKE_PREFIX_PATH=<its prefix>
cmake_minimum_required(VERSION 3.16)
project(embed LANGUAGES C)

find_package(polyasm 1.0 REQUIRED)
add_executable(embed embed.c)
target_link_libraries(embed PRIVATE polyasm::polyasm)
