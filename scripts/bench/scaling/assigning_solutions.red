% Values assigned from a list of equations, as after solve.
n := 100$
operator f;
l := for k := 1:n collect f(k) = k$
for k := 1:n do f(k) := rhs part(l, k);
f(n) - n;
