local floor = math.floor
local x, v, energy, rounded, steps = 1.0, 0.0, 0.0, 0, 0
repeat
  x = x + v * 0.001
  v = v - x * 0.001
  energy = x * x
  energy = energy + v * v
  rounded = floor(energy * 1000)
  steps = steps + 1
until steps >= 10000000
print(string.format("C1 = %d", steps))
