if(POLYASM_FUZZ)
    add_custom_target(fuzzers)
    file(GLOB dialects CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/dialects/*/dialect.c)
    list(TRANSFORM dialects REPLACE ".*/(.+)/dialect.c" "\\1")
    foreach(target ${dialects} suite level zip sheet typed lsp dap)
        add_executable(fuzz_${target} fuzz/fuzz.c)
        target_compile_definitions(fuzz_${target} PRIVATE FUZZ_TARGET="${target}")
        target_link_libraries(fuzz_${target} PRIVATE polyasm_commands -fsanitize=fuzzer)
        add_dependencies(fuzzers fuzz_${target})
    endforeach()
endif()
if(NOT POLYASM_TESTS)
    return()
endif()

function(polyasm_test name)
    add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    # Only against a hang: the property tests take minutes under the sanitizers.
    set_tests_properties(${name} PROPERTIES TIMEOUT 1800)
endfunction()

find_library(CMOCKA_LIBRARY cmocka REQUIRED)
add_library(test_support STATIC unit/support.c unit/editor.c unit/generate.c unit/generate_tasm.c
            unit/probe_assempasc.c unit/probe_tasm.c)
target_link_libraries(test_support PUBLIC polyasm_commands ${CMOCKA_LIBRARY})

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source ${unit_tests})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    target_compile_definitions(${name} PRIVATE SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
    polyasm_test(${name} ${name})
endforeach()

# Each suite runs with its steps counted, and without.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     suites/*.suite ${PROJECT_SOURCE_DIR}/examples/*/*.suite)
list(FILTER suites EXCLUDE REGEX "^examples/course/")
foreach(suite ${suites})
    polyasm_test(${suite} polyasm test ${suite})
    polyasm_test(${suite}:unlimited polyasm test ${suite} --max-steps 0)
endforeach()

polyasm_test(structure python3 tests/structure)
polyasm_test(manual python3 tests/manual $<TARGET_FILE:polyasm>)
polyasm_test(contract python3 tests/level/contract $<TARGET_FILE:polyasm>)
polyasm_test(parts python3 tests/level/parts $<TARGET_FILE:polyasm>)
polyasm_test(class python3 tests/process/class.py $<TARGET_FILE:polyasm>)
polyasm_test(course python3 tests/process/course.py $<TARGET_FILE:polyasm>)

set(scripts streams play reports editor)
# A sanitizer cannot work under a cap on memory or under Valgrind, and one installation is enough.
if(NOT POLYASM_SANITIZE)
    list(APPEND scripts limits growth)
    if(NOT POLYASM_PORTABLE)
        list(APPEND scripts install)
    endif()
endif()
foreach(script ${scripts})
    polyasm_test(${script} bash tests/process/${script}.sh $<TARGET_FILE:polyasm>)
endforeach()

# The longest starts first, so that it does not run alone in the end.
set_tests_properties(equivalence_test PROPERTIES COST 100)
