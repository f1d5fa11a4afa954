local x, count = 0.25, 0
for _ = 1, 20000000 do
  x = x * 3.9 * (1 - x)
  if x > 0.9 then count = count + 1 end
end
print(string.format("%d", count))
