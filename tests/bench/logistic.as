// Steps the logistic map x = 3.9 x (1 - x) 20,000,000 times, and prints how often x was above 0.9.
// 0: x   1: one   2: 3.9   3: scratch   4: the steps left   5: the count   6: 0.9
@high:
    add 5 1
    jmp @begin
@done:
    output 5
    jmp @end
var
    input 0 0.25
    input 1 1
    input 2 3.9
    input 4 20000000
    input 5 0
    input 6 0.9
begin
    more 1 4
    je @done
    sub 4 1
    ass 3 1
    sub 3 0
    mul 0 2
    mul 0 3
    more 0 6
    je @high
    jmp @begin
end
