// Sums 1 - 1/3 + 1/5 - ... until the divisor passes 60,000,000, and prints that divisor.
// 0: the sum   1: the divisor   2: the sign   3: the term   4: two   5: minus one   6: the limit
@done:
    output 1
    jmp @end
var
    input 0 0
    input 1 1
    input 2 1
    input 4 2
    input 5 -1
    input 6 60000000
begin
    ass 3 2
    div 3 1
    add 0 3
    mul 2 5
    add 1 4
    more 1 6
    je @done
    jmp @begin
end
