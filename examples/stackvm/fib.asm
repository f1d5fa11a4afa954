; Reads n, up to 46, and prints the nth Fibonacci number. A loop.
N 0
THIS 0
NEXT 1
START
READ_INT
POP N
"again" IF_EQ N 0
CJUMP done
PUSH NEXT
ADD NEXT THIS
POP THIS
SUB N 1
JUMP again
"done" PRINT_INT THIS
STOP
STACK
