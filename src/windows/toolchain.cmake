# Cross-compiles for Windows with Debian's MinGW-w64. It links the Universal C Runtime in place of
# that compiler's default, since only that one can show UTF-8 in a console.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_C_FLAGS_INIT -D_UCRT)
set(CMAKE_C_STANDARD_LIBRARIES
    "-nodefaultlibs -Wl,--start-group -lmingw32 -lgcc -lmingwex -lucrt -lkernel32 -Wl,--end-group"
    CACHE STRING "")
