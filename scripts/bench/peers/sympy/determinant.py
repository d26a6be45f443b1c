from sympy import ZZ, ring
from sympy.polys.matrices import DomainMatrix

N = 9
polynomials, *a = ring(f"a:{N}", ZZ)
rows = [[a[abs(r - c)] for c in range(N)] for r in range(N)]
d = DomainMatrix(rows, (N, N), polynomials.to_domain()).charpoly()[-1]
print(len(d.factor_list()[1]), d(*[k**3 + 1 for k in range(N)]) ** 2 % 1000000007)
