from symengine import expand, symbols

x, y, z, w, u = symbols("x y z w u")
p = expand((1 + x + y + 2 * z**2 + 3 * w**3 + 5 * u**5) ** 8)
q = expand((1 + u + w + 2 * z**2 + 3 * y**3 + 5 * x**5) ** 8)
print(int(expand(p * q).xreplace({x: 2, y: 3, z: 5, w: 7, u: 11})) % 1000000007)
