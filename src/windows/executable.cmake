# What polyasm.exe needs beyond the C source, under MinGW-w64.

# The manifest makes arguments and file names UTF-8.
enable_language(RC)
target_sources(polyasm PRIVATE src/windows/polyasm.rc)

# cmd.exe leaves wildcards to the program, and CRT_glob.o has the C library expand them. The older C
# library is asked to do that, whichever one does the rest, since Wine's newer one expands none.
execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=CRT_glob.o
                OUTPUT_VARIABLE glob_object OUTPUT_STRIP_TRAILING_WHITESPACE)
execute_process(COMMAND ${CMAKE_DLLTOOL} -d ${CMAKE_CURRENT_LIST_DIR}/arguments.def -l arguments.a
                WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
target_link_libraries(polyasm PRIVATE ${glob_object} ${PROJECT_BINARY_DIR}/arguments.a
                      -Wl,--wrap=__getmainargs)
