from sympy import ZZ, ring

_, x, y, z, w, u = ring("x y z w u", ZZ)
p = (1 + x + y + 2 * z**2 + 3 * w**3 + 5 * u**5) ** 8
q = (1 + u + w + 2 * z**2 + 3 * y**3 + 5 * x**5) ** 8
print((p * q)(2, 3, 5, 7, 11) % 1000000007)
