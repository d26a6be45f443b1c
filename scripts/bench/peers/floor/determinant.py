from itertools import combinations

from flint import fmpz_mpoly_ctx

N = 9
context = fmpz_mpoly_ctx.get(("a", N))
a = context.gens()
minors = {(): context.constant(1)}
for row in range(N):
    minors = {
        columns: sum(
            (-1) ** (row + at) * a[abs(row - column)] * minors[columns[:at] + columns[at + 1 :]]
            for at, column in enumerate(columns)
        )
        for columns in combinations(range(N), row + 1)
    }
(d,) = minors.values()
print(len(d.factor()[1]), d(*[k**3 + 1 for k in range(N)]) ** 2 % 1000000007)
