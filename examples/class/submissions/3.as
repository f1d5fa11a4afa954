@done: output 0 jmp @end
@left: sub 0 1 jmp @begin
var
    input 0 ?
    input 1 ?
begin
    cmp 0 1
    je @done
    more 0 1
    je @left
    sub 1 0
    jmp @begin
end
