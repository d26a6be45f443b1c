from sympy import ZZ, ring

_, x, y, z, w = ring("x y z w", ZZ)
p = (1 + x + y + z + w) ** 15
print((p * (p + 1))(2, 3, 5, 7) % 1000000007)
