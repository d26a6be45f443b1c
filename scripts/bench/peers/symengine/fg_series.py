from symengine import Integer, expand, symbols

eps, mu, sig = symbols("eps mu sig")
deps, dmu, dsig = expand(-sig * (mu + 2 * eps)), -3 * mu * sig, eps - 2 * sig**2


def rate(p):
    return deps * p.diff(eps) + dmu * p.diff(mu) + dsig * p.diff(sig)


f, g = Integer(1), Integer(0)
for _ in range(200):
    f, g = expand(rate(f) - mu * g), expand(f + rate(g))
print(int((f + g).xreplace({eps: 5, mu: 2, sig: 3})) % 1000000007)
