// Steps a spring 20,000,000 times, and prints the count.
// 0: the place   1: the speed   2: the time of a step   3: scratch   4: the count   5: one   6: the limit
@done:
    output 4
    jmp @end
var
    input 0 1
    input 1 0
    input 2 0.001
    input 4 0
    input 5 1
    input 6 20000000
begin
    ass 3 1
    mul 3 2
    add 0 3
    ass 3 0
    mul 3 2
    sub 1 3
    add 4 5
    cmp 4 6
    je @done
    jmp @begin
end
