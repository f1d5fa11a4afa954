local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local hits, misses, lives, waves, score, ship, row, hole, bomb = 0, 0, 0, 0, 0, 0, 0, 0, 0
local guns = {}
for i = 1, 3 do guns[i] = {y = 0, aim = 0, busy = false} end
for frame = 0, 1499989 do
  if frame > 0 then
    if frame % 9 == 0 then
      for i = 1, 3 do
        local gun = guns[i]
        if not gun.busy then gun.busy, gun.y, gun.aim = true, 0, ship; break end
      end
    end
    if frame % 24 == 0 then
      hole, row = dice(), row + 1
      if row >= 20 then row, waves = 0, waves + 1 end
    end
    if frame % 39 == 0 then bomb = 25 end
  end
  ship = ship + 1
  if ship >= 16 then ship = 0 end
  for i = 1, 3 do
    local gun = guns[i]
    if gun.busy then
      gun.y = gun.y + 1
      if gun.y + row >= 30 then
        gun.busy = false
        if gun.aim < hole then hits, score = hits + 1, score + row else misses = misses + 1 end
      end
    end
  end
  if bomb > 0 then
    bomb = bomb - 1
    if bomb == 0 and ship == hole then lives = lives - 1 end
  end
end
io.write(string.format("hits = %d\nmisses = %d\nlives = %d\nwaves = %d\nscore = %d\n", hits, misses, lives, waves, score))
