; Reads numbers up to a zero, and prints them in reverse order.
VALUE 0
COUNT 0
HEADING "In reverse:"
START
"read" READ_INT
GET 0 VALUE
IF_EQ VALUE 0
CJUMP turn
ADD COUNT 1
JUMP read

"turn" LS_DEC 1 ; drops the zero
PRINT HEADING
"write" IF_EQ COUNT 0
CJUMP done
POP VALUE
PRINT_INT VALUE
SUB COUNT 1
JUMP write
"done" STOP
STACK
