local rounds = 0
for n = 1, 1000000 do
  local guess = n
  while true do
    rounds = rounds + 1
    local better = (n / guess + guess) * 0.5
    if guess > better then guess = better else break end
  end
end
print(string.format("%d", rounds))
