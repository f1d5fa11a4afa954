local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local gold, wheat, bread, fields, worth, price = 0, 0, 0, 1, 0, 50
for frame = 0, 2999989 do
  if frame > 0 then
    if frame % 12 == 0 then wheat = wheat + fields end
    if frame % 21 == 0 and wheat >= 3 then wheat, bread = wheat - 3, bread + 1 end
    if frame % 33 == 0 then gold, bread = gold + bread * dice(), 0 end
    if frame % 300 == 0 then wheat = math.floor(wheat / 2) end
  end
  worth = worth + fields
  if gold >= price then gold, fields, price = gold - price, fields + 1, price + 25 end
end
io.write(string.format("gold = %d\nwheat = %d\nbread = %d\nfields = %d\nworth = %d\n", gold, wheat, bread, fields, worth))
