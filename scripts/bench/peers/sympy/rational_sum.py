from sympy import ZZ, Rational, field

_, x, y, z = field("x y z", ZZ)
s = sum(
    (k * x + y * z) / ((x + k * y + z) * (x + (k + 1) * y + z) * (x * z - k)) for k in range(1, 41)
)
at_point = Rational(int(s.numer(2, 3, 101)), int(s.denom(2, 3, 101)))
print(s.denom.degree(0), at_point.p % 1000000007)
