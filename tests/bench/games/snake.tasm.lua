local seed, length, level, at, track = 1, 0, 0, 1, {}
for cell = 1, 64 do track[cell] = 0 end
for move = 1, 1500001 do
  at = at + 1
  if at > 64 then at = 1 end
  if track[at] > 0 then length, track[at] = length + track[at], 0 end
  if move % 7 == 0 then
    seed = seed * 75 % 65537
    track[at] = seed % 16
  end
  if move % 100 == 0 then level = level + 1 end
end
io.write(string.format("length = %d\nlevel = %d\nmemory = %s\n", length, level, table.concat(track, " ")))
