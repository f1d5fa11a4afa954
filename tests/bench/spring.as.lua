local x, v, steps = 1.0, 0.0, 0
repeat
  x = x + v * 0.001
  v = v - x * 0.001
  steps = steps + 1
until steps == 20000000
print(string.format("%d", steps))
