cmake_minimum_required(VERSION 3.16)

file(STRINGS include/polyasm/polyasm.h version_line REGEX "#define POLYASM_VERSION")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(polyasm VERSION ${version} LANGUAGES C
        DESCRIPTION "Runs programs in five assembly-like languages")

option(POLYASM_PORTABLE "Use no compiler extension" OFF)
option(POLYASM_WERROR "Treat warnings as errors" OFF)
option(POLYASM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(POLYASM_TESTS "Build the tests, which need cmocka" OFF)
option(POLYASM_FUZZ "Build the libFuzzer targets, which need clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    string(REPLACE "-O3" "-O2" CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
    # A fused multiply-add would round differently from one machine to the next.
    add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                        -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
                        $<$<BOOL:${POLYASM_WERROR}>:-Werror>)
endif()
if(POLYASM_PORTABLE)
    add_compile_definitions(POLYASM_PORTABLE)
endif()
if(POLYASM_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -fno-sanitize=float-divide-by-zero -g -O1)
    add_compile_definitions(ARENA_CHUNK_SIZE=0)
    add_link_options(${sanitizers})
endif()
if(POLYASM_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

file(GLOB library_sources CONFIGURE_DEPENDS src/core/*.c src/dialects/*.c src/dialects/*/*.c)
file(GLOB dispatch_loops CONFIGURE_DEPENDS src/dialects/*/vm.c)
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
list(FILTER command_sources EXCLUDE REGEX "/main\\.c$")

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # These would merge the handlers' jumps, which the processor predicts best when they are apart.
    set_source_files_properties(${dispatch_loops} PROPERTIES COMPILE_OPTIONS
                                "-fno-gcse;-fno-crossjumping;-fno-tree-tail-merge;-fno-tree-slp-vectorize")
endif()

add_library(polyasm_objects OBJECT ${library_sources})
set_target_properties(polyasm_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(polyasm_objects PUBLIC include src)
if(UNIX)
    set(math_library m)
endif()
target_link_libraries(polyasm_objects PUBLIC ${math_library})

# The commands are a library too, so that tests can call them in a world of their own.
add_library(polyasm_commands STATIC ${command_sources})
target_link_libraries(polyasm_commands PUBLIC polyasm_objects)

add_executable(polyasm src/cli/main.c)
target_link_libraries(polyasm PRIVATE polyasm_commands)
