local function ackermann(m, n)
  if m == 0 then return n + 1 end
  if n == 0 then n = 1 else n = ackermann(m, n - 1) end
  local result = ackermann(m - 1, n)
  return result
end
print(string.format("%d", ackermann(3, 10)))
