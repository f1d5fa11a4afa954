local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local passed, turned, waited, longest, queue = 0, 0, 0, 0, 0
local green, light, gap = true, 120, 6
for frame = 0, 1999999 do
  if frame > 0 then
    if frame % 9 == 0 then
      if dice() < 11 then queue = queue + 1 else turned = turned + 1 end
    end
    if green then
      gap = gap - 1
      if gap == 0 then
        gap = 6
        if queue > 0 then queue, passed = queue - 1, passed + 1 end
      end
    end
    light = light - 1
    if light == 0 then
      green = not green
      light = green and 120 or 60
    end
  end
  waited = waited + queue
  if queue > longest then longest = queue end
end
io.write(string.format("passed = %d\nturned = %d\nwaited = %d\nlongest = %d\n", passed, turned, waited, longest))
