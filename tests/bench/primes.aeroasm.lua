local count = 0
for n = 3, 1000000, 2 do
  local factor = 3
  while factor * factor <= n and n % factor ~= 0 do factor = factor + 2 end
  if factor * factor > n then count = count + 1 end
end
print(string.format("%d", count))
