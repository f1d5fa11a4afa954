local seed = 1
local function dice()
  seed = seed * 75 % 65537
  return seed % 16
end
local cars, trucks, tolls, load, road = 0, 0, 0, 0, 0
local exits = {}
for i = 0, 63 do exits[i] = {cars = 0, trucks = 0} end
for frame = 0, 1999999 do
  if frame > 0 then
    if frame % 240 == 0 then tolls = tolls + road end
    if frame % 12 == 0 and dice() < 10 then
      road = road + 1
      exits[(frame + 30) % 64].cars = 1
    end
    if frame % 45 == 0 then
      road = road + 3
      exits[(frame + 60) % 64].trucks = 1
    end
  end
  local exit = exits[frame % 64]
  if exit.cars > 0 then road, cars, exit.cars = road - 1, cars + 1, 0 end
  if exit.trucks > 0 then road, trucks, exit.trucks = road - 3, trucks + 1, 0 end
  load = load + road
end
io.write(string.format("cars = %d\ntrucks = %d\ntolls = %d\nload = %d\n", cars, trucks, tolls, load))
