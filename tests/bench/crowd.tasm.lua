local count, double, retired, busy = 0, 0, 0, {}
for i = 1, 12 do busy[i] = true end
while retired < 12 do
  for i = 1, 12 do
    if busy[i] then
      count = count + 1
      double = double + 2
      if count >= 20000000 then busy[i] = false; retired = retired + 1 end
    end
  end
end
print(string.format("C2 = %d", retired))
