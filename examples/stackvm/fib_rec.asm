; Reads n and prints the nth Fibonacci number. Recursion.
N 0
OTHER 0
START
READ_INT
CALL fib 1
POP N
PRINT_INT N
STOP

; Variables are global, so what must outlast a call stays on the stack.
"fib" GET 2 N   ; above the argument lie its count and the return address
IF_EQ N 0
CJUMP result
IF_EQ N 1
CJUMP result
SUB N 1
PUSH N
CALL fib 1
GET 3 N         ; one deeper now, under the first result
SUB N 2
PUSH N
CALL fib 1
POP N
POP OTHER
ADD N OTHER
"result" RET N
STACK
