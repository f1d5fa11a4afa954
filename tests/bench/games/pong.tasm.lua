local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local x, y, dx, dy, bat, returns, lost, bonus = 0, 0, 1, 2, 0, 0, 0, 0
for frame = 1, 2000000 do
  x, y = x + dx, y + dy
  if y >= 60 then dy = -dy end
  if y <= 0 then dy = -dy end
  if x >= 80 then dx = -1 end
  if x <= 0 then
    dx = 1
    if y < bat then returns = returns + 1 else lost = lost + 1 end
  end
  if frame % 15 == 0 then bat = dice() * 4 end
  if frame % 180 == 0 then bonus = bonus + 5 end
end
io.write(string.format("returns = %d\nlost = %d\nbonus = %d\n", returns, lost, bonus))
