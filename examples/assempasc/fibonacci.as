// Prints the Fibonacci numbers up to 100.
// 0: this number   1: the next   2: scratch   3: the limit

@done:
    jmp @end

var
    input 0 1
    input 1 1
    input 3 100

begin
    more 0 3
    je @done
    output 0
    ass 2 1
    add 1 0
    ass 0 2
    jmp @begin
end
