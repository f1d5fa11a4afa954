local cells, count = {0, 0, 0, 0, 0, 0, 0, 0}, 0
repeat
  for i = 1, 8 do
    cells[i] = cells[i] + 1
    count = count + 1
  end
until count >= 10000000
print(string.format("C1 = %d\nmemory = %s", count, table.concat(cells, " ")))
