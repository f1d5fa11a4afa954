local phase, laps = 0, 0
local function lap() phase = 0; laps = laps + 1 end
for _ = 1, 20000000 do
  phase = phase + 1
  if phase == 3 then lap() end
end
print(string.format("C3 = %d", laps))
