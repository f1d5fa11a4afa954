// Reads a count and then that many numbers, and prints their average.
// 0: the count   1: how many were read   2: the sum   3: the last number   4: one

@report:
    div 2 0
    output 2
    jmp @end

var
    input 0 ?
    input 1 0
    input 2 0
    input 4 1

begin
    cmp 1 0
    je @report
    input 3 ?
    add 2 3
    add 1 4
    jmp @begin
end
