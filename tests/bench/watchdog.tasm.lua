local steps, due, now, barks = 0, math.huge, 0, 0
local function kill() due = math.huge end
local function start() due = now + 20 end
repeat
  if due <= now then barks = barks + 1 end
  kill()
  start()
  steps = steps + 1
  now = now + 5
until steps >= 10000000
print(string.format("C1 = %d", steps))
