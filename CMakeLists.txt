cmake_minimum_required(VERSION 3.20)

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
include(CheckSymbolExists)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    string(REPLACE "-O3" "-O2" CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
    # A fused multiply-add would round differently from one machine to the next.
    add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                        -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla -Werror=switch
                        $<$<BOOL:${POLYASM_WERROR}>:-Werror>)
    # The x87 rounds each result twice, and so a 32-bit x86 build would print other numbers.
    check_symbol_exists(__i386__ "" IS_I386)
    if(IS_I386)
        add_compile_options(-msse2 -mfpmath=sse)
    endif()
endif()
if(MINGW)
    add_compile_options(-Wno-float-conversion) # Its own isnan sets this one off.
endif()
if(POLYASM_PORTABLE)
    add_compile_definitions(POLYASM_PORTABLE)
    # Without the format attribute, clang takes our printf wrappers for mistakes.
    add_compile_options($<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-format-nonliteral>)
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

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/core/*.c src/dialects/*.c)
file(GLOB_RECURSE dispatch_loops CONFIGURE_DEPENDS src/dialects/vm.c)
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS src/tools/*.c src/cli/*.c)
list(FILTER command_sources EXCLUDE REGEX "/main\\.c$")

# The loops take longest to compile, so a parallel build starts with them. A message for each file
# would cost a process each.
list(REMOVE_ITEM library_sources ${dispatch_loops})
list(PREPEND library_sources ${dispatch_loops})
set_property(GLOBAL PROPERTY RULE_MESSAGES OFF)

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # The first four would merge the handlers' jumps, which the processor predicts best when they are
    # apart. The last two slow the build of a thousand handlers, and make them no faster.
    set(loop_flags -fno-gcse -fno-crossjumping -fno-tree-tail-merge -fno-tree-slp-vectorize
                   -fno-schedule-insns2 -fno-if-conversion2)
    set_source_files_properties(${dispatch_loops} PROPERTIES COMPILE_OPTIONS "${loop_flags}")
elseif(CMAKE_C_COMPILER_ID MATCHES "Clang")
    # The first two passes take minutes over a thousand handlers, and the third merges their jumps.
    # The options are LLVM's own, so a later version may lack them.
    set(loop_flags
        "-mllvm -disable-early-taildup -mllvm -disable-block-placement -mllvm -enable-tail-merge=0")
    include(CheckCCompilerFlag)
    check_c_compiler_flag("${loop_flags}" HAVE_LOOP_FLAGS)
    if(HAVE_LOOP_FLAGS)
        set_source_files_properties(${dispatch_loops} PROPERTIES COMPILE_FLAGS "${loop_flags}")
    endif()
endif()

if(POLYASM_SANITIZE AND NOT POLYASM_PORTABLE)
    # clang takes minutes to optimise a threaded loop with checks in it.
    set_property(SOURCE ${dispatch_loops} APPEND PROPERTY COMPILE_OPTIONS -O0)
endif()

if(CMAKE_C_COMPILER_TARGET STREQUAL "wasm32-wasi")
    include(src/web/wasm.cmake)
    return()
endif()
add_custom_target(playground USES_TERMINAL COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR}
                  -DWERROR=${POLYASM_WERROR} -P ${PROJECT_SOURCE_DIR}/src/web/playground.cmake)

add_library(polyasm_objects OBJECT ${library_sources})
set_target_properties(polyasm_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(polyasm_objects PUBLIC include src)
if(UNIX)
    set(math_library m)
endif()
target_link_libraries(polyasm_objects PUBLIC ${math_library})

# The commands and their engines are a library too, so that tests can call them in a world of their own.
add_library(polyasm_commands STATIC ${command_sources})
target_link_libraries(polyasm_commands PUBLIC polyasm_objects)

# C11's threads are optional, and some C libraries lack them without saying so.
check_symbol_exists(thrd_create threads.h HAVE_THREADS)
if(HAVE_THREADS)
    target_compile_definitions(polyasm_commands PRIVATE HAVE_THREADS)
elseif(NOT WIN32)
    find_package(Threads REQUIRED)
    target_link_libraries(polyasm_commands PUBLIC Threads::Threads)
endif()

add_executable(polyasm src/cli/main.c)
target_link_libraries(polyasm PRIVATE polyasm_commands)
if(MINGW)
    include(src/windows/executable.cmake)
endif()

# libpolyasm. Where the tools allow, its objects are joined into one that shows only the public
# names, so that none of ours can clash with a name in the program that embeds it.
if(UNIX AND NOT APPLE AND CMAKE_OBJCOPY AND CMAKE_LINKER AND NOT POLYASM_SANITIZE)
    add_custom_command(
        OUTPUT polyasm.o
        COMMAND ${CMAKE_LINKER} -r -o polyasm.o $<TARGET_OBJECTS:polyasm_objects>
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=polyasm_* polyasm.o
        DEPENDS polyasm_objects $<TARGET_OBJECTS:polyasm_objects>
        COMMAND_EXPAND_LISTS VERBATIM)
    add_library(libpolyasm STATIC polyasm.o)
else()
    add_library(libpolyasm STATIC $<TARGET_OBJECTS:polyasm_objects>)
endif()
set_target_properties(libpolyasm PROPERTIES OUTPUT_NAME polyasm EXPORT_NAME polyasm LINKER_LANGUAGE C)
target_include_directories(libpolyasm INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(libpolyasm INTERFACE ${math_library})
add_library(polyasm::polyasm ALIAS libpolyasm)

enable_testing()
add_subdirectory(tests)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polyasm)
write_basic_package_version_file(polyasm-config-version.cmake COMPATIBILITY AnyNewerVersion)
# Relative to the file itself, since the prefix may be chosen as late as `cmake --install`.
file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(WRITE ${PROJECT_BINARY_DIR}/polyasm.pc
     "Name: polyasm\nDescription: ${PROJECT_DESCRIPTION}\nVersion: ${PROJECT_VERSION}\n"
     "Cflags: -I\${pcfiledir}/${headers}\nLibs: -L\${pcfiledir}/.. -lpolyasm -lm\n")

install(TARGETS polyasm)
install(TARGETS libpolyasm EXPORT polyasm INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/polyasm TYPE INCLUDE)
install(EXPORT polyasm NAMESPACE polyasm:: FILE polyasm-config.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/polyasm-config-version.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/polyasm.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES docs/polyasm.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES src/cli/polyasm.bash RENAME polyasm
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/polyasm USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs TYPE DOC FILES_MATCHING PATTERN *.md PATTERN *.png)
install(FILES README.md LICENSE TYPE DOC)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The polyasm authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
