// Finds the square root of each of 1 to 1,000,000 by Newton's method, and counts the rounds.
// 0: the number   1: the guess   2: the next guess   3: scratch   4: the count   5: one
@done:
    output 4
    jmp @end
@better:
    ass 1 2
    jmp @begin
var
    input 0 1
    input 1 1
    input 4 0
    input 5 1
begin
    add 4 5
    ass 2 0
    div 2 1
    add 2 1
    input 3 0.5
    mul 2 3
    more 1 2
    je @better
    input 3 1000000
    cmp 0 3
    je @done
    add 0 5
    ass 1 0
    jmp @begin
end
