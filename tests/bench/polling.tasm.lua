local ticks, steps, lead = 0, 0, 0
repeat
  steps = steps + 1
  ticks = ticks + 4
  lead = ticks / 240 - ticks * 0.5 / 240
until steps >= 10000000
print(string.format("C1 = %d", steps))
