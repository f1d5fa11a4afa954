local steps, x, square, scaled, last = 0, 0.0, 0.0, 0.0, 0.0
repeat
  steps = steps + 1
  square = x * x
  scaled = square / 7
  last = scaled
  x = x + 0.1
  if x > 50 then x = 0 end
until steps >= 10000000
print(string.format("C1 = %d", steps))
