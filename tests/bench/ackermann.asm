M 0
N 0
START
PUSH 3
PUSH 10
CALL ackermann 2
POP N
PRINT_INT N
STOP
"ackermann" GET 3 M
GET 2 N
IF_EQ M 0
CJUMP successor
IF_EQ N 0
CJUMP lower
PUSH M
SUB N 1
PUSH N
CALL ackermann 2
POP N
GET 3 M
"again" SUB M 1
PUSH M
PUSH N
CALL ackermann 2
POP N
RET N
"lower" MV N 1
JUMP again
"successor" ADD N 1
RET N
STACK
