from flint import fmpz_mpoly_ctx

x, y, z, w, u = fmpz_mpoly_ctx.get(("x", "y", "z", "w", "u")).gens()
p = (1 + x + y + 2 * z**2 + 3 * w**3 + 5 * u**5) ** 8
q = (1 + u + w + 2 * z**2 + 3 * y**3 + 5 * x**5) ** 8
print((p * q)(2, 3, 5, 7, 11) % 1000000007)
