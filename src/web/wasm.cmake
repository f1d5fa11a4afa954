# polyasm as a WebAssembly module, with the page's world in the place of the process's.
file(GLOB web_sources CONFIGURE_DEPENDS src/web/*.c)
list(FILTER command_sources EXCLUDE REGEX "/cli/process/")
add_executable(polyasm.wasm ${library_sources} ${command_sources} ${web_sources})
target_include_directories(polyasm.wasm PRIVATE include src)
target_compile_definitions(polyasm.wasm PRIVATE _WASI_EMULATED_SIGNAL _WASI_EMULATED_PROCESS_CLOCKS)
target_compile_options(polyasm.wasm PRIVATE -mbulk-memory -mnontrapping-fptoint -msign-ext)
# The stack comes first, so that an overflow traps. JavaScript calls back through the table.
target_link_libraries(polyasm.wasm PRIVATE wasi-emulated-process-clocks -mexec-model=reactor
                      -Wl,--export-table,--stack-first,-z,stack-size=1048576,--max-memory=1073741824,--strip-all)
