local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local perfect, late, beats, idle, combo, beat, cool = 0, 0, 0, 0, 0, 0, 0
for frame = 0, 1999999 do
  if frame > 0 then
    beat, cool = beat + 1, cool + 1
    if beat == 30 then beat, beats = 0, beats + 1 end
    if frame % 18 == 0 and dice() < 12 then
      if beat < 9 then
        combo = combo + 1
        perfect = perfect + combo
        if cool < 60 then cool = 0 end
      else
        late = late + 1
      end
    end
    if cool == 60 then cool, combo = 0, 0 end
  end
  if beat >= 24 then idle = idle + 1 end
end
io.write(string.format("perfect = %d\nlate = %d\nbeats = %d\nidle = %d\n", perfect, late, beats, idle))
