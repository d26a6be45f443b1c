from flint import fmpz_mpoly_ctx

context = fmpz_mpoly_ctx.get(("eps", "mu", "sig"))
eps, mu, sig = context.gens()
deps, dmu, dsig = -sig * (mu + 2 * eps), -3 * mu * sig, eps - 2 * sig**2


def rate(p):
    return deps * p.derivative(0) + dmu * p.derivative(1) + dsig * p.derivative(2)


f, g = context.constant(1), context.constant(0)
for _ in range(200):
    f, g = rate(f) - mu * g, f + rate(g)
print((f + g)(5, 2, 3) % 1000000007)
