from flint import fmpq, fmpz_mpoly_ctx

context = fmpz_mpoly_ctx.get(("x", "y", "z"))
x, y, z = context.gens()
top, bottom = context.constant(0), context.constant(1)
for k in range(1, 41):
    a, b = k * x + y * z, (x + k * y + z) * (x + (k + 1) * y + z) * (x * z - k)
    shared = bottom.gcd(b)
    mine, theirs = bottom / shared, b / shared
    top = top * theirs + a * mine
    common = top.gcd(shared)
    top, bottom = top / common, mine * (theirs * (shared / common))
print(bottom.degrees()[0], fmpq(top(2, 3, 101), bottom(2, 3, 101)).p % 1000000007)
