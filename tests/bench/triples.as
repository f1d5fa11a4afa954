// Counts the Pythagorean triples with a <= b <= 6000.
// 0 a, 1 b, 2 c, 3 count, 4 one, 5 and 6 scratch
@grow:
    add 2 4
    jmp @begin
@found:
    add 3 4
    cmp 4 4  je @next
@next:
    add 1 4
    input 5 6001
    more 5 1  je @begin
    add 0 4
    ass 1 0  ass 2 0
    more 5 0  je @begin
    output 3
    jmp @end
var
    input 0 1  input 1 1  input 2 1  input 3 0  input 4 1
begin
    ass 5 0  mul 5 0
    ass 6 1  mul 6 1  add 5 6
    ass 6 2  mul 6 2
    more 5 6  je @grow
    cmp 5 6  je @found
    cmp 4 4  je @next
end
