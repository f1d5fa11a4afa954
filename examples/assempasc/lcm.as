// Reads two whole numbers above zero, and prints their least common multiple.
// It keeps a multiple of each, and raises the smaller one until they meet.
// 0, 1: the numbers   2, 3: their multiples

@found:
    output 2
    jmp @end

@raise_second:
    add 3 1
    jmp @begin

var
    input 0 ?
    input 1 ?
    ass 2 0
    ass 3 1

begin
    cmp 2 3
    je @found
    more 2 3
    je @raise_second
    add 2 0
    jmp @begin
end
