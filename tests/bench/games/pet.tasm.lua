local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local hunger, joy, meals, games, sad = 0, 0, 0, 0, 0
for frame = 1, 80000 * 60 do
  if frame % 6 == 0 then
    hunger = hunger + 1
    if hunger >= 7 then hunger, meals = 0, meals + 1 end
  end
  if frame % 15 == 0 then
    if dice() > hunger then games, joy = games + 1, joy + 1 else joy = joy - 3 end
  end
  if frame % 60 == 0 and joy < 0 then sad, joy = sad + 1, 0 end
end
io.write(string.format("meals = %d\ngames = %d\nsad = %d\n", meals, games, sad))
