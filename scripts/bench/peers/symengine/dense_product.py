from symengine import expand, symbols

x, y, z, w = symbols("x y z w")
p = expand((1 + x + y + z + w) ** 15)
print(int(expand(p * (p + 1)).xreplace({x: 2, y: 3, z: 5, w: 7})) % 1000000007)
