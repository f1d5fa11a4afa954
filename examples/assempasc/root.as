// Reads a number above zero, and prints its square root by Newton's method.
// From above, each guess is smaller than the last, until the doubles run out of digits.
// 0: the number   1: the guess   2: the next guess   3: two

@improve:
    ass 1 2
    jmp @begin

var
    input 0 ?
    input 3 2
    input 1 1
    add 1 0

begin
    ass 2 0
    div 2 1
    add 2 1
    div 2 3
    more 1 2
    je @improve
    output 1
end
