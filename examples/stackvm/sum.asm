; Reads two numbers and prints their sum. A function.
A 0
B 0
START
READ_INT        ; each pushes an argument
READ_INT
CALL sum 2
POP A
PRINT_INT A
STOP

"sum" GET 3 A   ; the last argument is GET 2, and the one before it GET 3
GET 2 B
ADD A B
RET A
STACK
