local gold, mines, score, clicks = 0, 1, 0, 0
for frame = 0, 1999999 do
  if frame > 0 then
    if frame % 12 == 0 then clicks, gold = clicks + 1, gold + 5 end
    if frame % 30 == 0 and gold >= mines * 500 then gold, mines = gold - mines * 500, mines + 1 end
    if frame % 180 == 0 then gold = math.floor(gold * 9 / 10) end
  end
  gold = gold + mines
  score = math.min(score + gold, 2147483647)
end
io.write(string.format("gold = %d\nmines = %d\nscore = %d\nclicks = %d\n", gold, mines, score, clicks))
