local function raise(value, bound) if value < bound then return bound end return value end
local function lower(value, bound) if value > bound then return bound end return value end
local function clamp(value) return (lower(raise(value, 100), 900)) end
local sum = 0
for n = 1, 8000000 do sum = sum + clamp(n % 1000) - 500 end
print(string.format("C104 = %d", sum))
