local seed, kills, leaks, wall, score, alive = 1, 0, 0, 0, 0, 0
local lanes = {}
for i = 1, 8 do lanes[i] = {health = 0, place = 0, taken = false} end
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
for frame = 0, 999999 do
  if frame > 0 then
    if frame % 15 == 0 then
      local roll = dice()
      local lane = lanes[roll % 8 + 1]
      if roll < 12 and not lane.taken then
        lane.taken, lane.health, lane.place = true, 10, 0
        alive = alive + 1
      end
    end
    if frame % 6 == 0 then
      local lane = lanes[dice() % 8 + 1]
      lane.health = lane.health - 3
    end
    if frame % 120 == 0 then wall = wall + 5 end
  end
  for i = 1, 8 do
    local lane = lanes[i]
    if lane.taken then
      lane.place = lane.place + 1
      if lane.health <= 0 then
        kills, alive, lane.taken = kills + 1, alive - 1, false
      elseif lane.place >= 90 then
        leaks, wall, alive, lane.taken = leaks + 1, wall - 2, alive - 1, false
      end
    end
  end
  score = score + alive
end
print(string.format("kills = %d\nleaks = %d\nwall = %d\nscore = %d", kills, leaks, wall, score))
