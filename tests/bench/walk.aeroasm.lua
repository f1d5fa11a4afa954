local position = 0
for i = 49999999, 1, -1 do
  if i % 4 ~= 0 then position = position + 1 else position = position - 1 end
end
print(string.format("%d", position))
