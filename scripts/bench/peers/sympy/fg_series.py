from sympy import ZZ, ring

polynomials, eps, mu, sig = ring("eps mu sig", ZZ)
deps, dmu, dsig = -sig * (mu + 2 * eps), -3 * mu * sig, eps - 2 * sig**2


def rate(p):
    return deps * p.diff(eps) + dmu * p.diff(mu) + dsig * p.diff(sig)


f, g = polynomials.one, polynomials.zero
for _ in range(200):
    f, g = rate(f) - mu * g, f + rate(g)
print((f + g)(5, 2, 3) % 1000000007)
