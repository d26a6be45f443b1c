from flint import fmpz_mpoly_ctx

x, y, z, w = fmpz_mpoly_ctx.get(("x", "y", "z", "w")).gens()
p = (1 + x + y + z + w) ** 15
print((p * (p + 1))(2, 3, 5, 7) % 1000000007)
