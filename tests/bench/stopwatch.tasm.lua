local ticks, laps, sum, gain = 0, 0, 0, 0
for _ = 1, 20000000 do
  sum = sum + gain
  ticks = ticks + 4
  if ticks >= 14400 then ticks = ticks - 14400; laps = laps + 1 end
end
print(string.format("C2 = %d", laps))
