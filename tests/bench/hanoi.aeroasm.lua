local moves = 0
local function move(discs)
  if discs == 0 then return end
  move(discs - 1)
  moves = moves + 1
  move(discs - 1)
end
move(24)
print(string.format("%d", moves))
