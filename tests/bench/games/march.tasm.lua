local seed, kills, leaks, wall, score, alive = 1, 0, 0, 0, 0, 0
local lanes = {}
for i = 1, 4 do lanes[i] = {health = 0, place = 0, taken = false, due = 0} end
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
for frame = 0, 999999 do
  if frame > 0 then
    if frame % 15 == 0 then
      local roll = dice()
      local lane = lanes[roll % 4 + 1]
      if roll < 12 and not lane.taken then
        lane.taken, lane.health, lane.place, lane.due = true, 10, 0, frame
        alive = alive + 1
      end
    end
    if frame % 6 == 0 then
      local lane = lanes[dice() % 4 + 1]
      lane.health = lane.health - 3
    end
    if frame % 120 == 0 then wall = wall + 5 end
  end
  for i = 1, 4 do
    local lane = lanes[i]
    if lane.taken and lane.due < frame + 0.5 then
      lane.place = lane.place + 1
      if lane.health <= 0 then
        kills, alive, lane.taken = kills + 1, alive - 1, false
      elseif lane.place >= 30 then
        leaks, wall, alive, lane.taken = leaks + 1, wall - 2, alive - 1, false
      end
      -- One that leaves after the frame's count was still in it.
      if not lane.taken and lane.due == frame + 0.25 then score = score + 1 end
      lane.due = lane.due + 3.25
    end
  end
  score = score + alive
end
print(string.format("kills = %d\nleaks = %d\nwall = %d\nscore = %d", kills, leaks, wall, score))
