local sum, divisor, sign = 0.0, 1.0, 1.0
repeat
  sum = sum + sign / divisor
  sign = -sign
  divisor = divisor + 2
until divisor > 60000000
print(string.format("%d", divisor))
