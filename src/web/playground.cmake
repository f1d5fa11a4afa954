# The target `playground`: builds the WebAssembly in BUILD/wasm, and puts it into BUILD/polyasm.html.
cmake_minimum_required(VERSION 3.20)
get_filename_component(root ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE)

find_program(clang clang)
find_program(node NAMES node nodejs)
file(WRITE ${BUILD}/wasm/probe.c "#include <stdio.h>\nint main(void) { return puts(\"\"); }\n")
execute_process(COMMAND ${clang} --target=wasm32-wasi probe.c WORKING_DIRECTORY ${BUILD}/wasm
                RESULT_VARIABLE failure OUTPUT_QUIET ERROR_QUIET)
if(NOT failure EQUAL 0 OR NOT node)
    message(FATAL_ERROR "The page needs Node.js, and a clang that builds for wasm32-wasi. On Debian:\n"
                        "  apt install nodejs clang lld wasi-libc libclang-rt-dev-wasm32")
endif()

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
unset(ENV{MAKEFLAGS})
unset(ENV{MAKELEVEL})
execute_process(COMMAND ${CMAKE_COMMAND} -S ${root} -B ${BUILD}/wasm -DCMAKE_SYSTEM_NAME=Generic
                        -DCMAKE_C_COMPILER=${clang} -DCMAKE_C_COMPILER_TARGET=wasm32-wasi
                        -DPOLYASM_WERROR=${WERROR}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_COMMAND} --build ${BUILD}/wasm --parallel ${cores} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${node} ${root}/src/web/bundle.js ${BUILD}/wasm/polyasm.wasm ${BUILD}/polyasm.html
                COMMAND_ERROR_IS_FATAL ANY)
