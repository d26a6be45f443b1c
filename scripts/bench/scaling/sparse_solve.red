% A diagonal system of linear equations.
n := 200$
unknowns := for k := 1:n collect mkid(a, k)$
found := first solve(for k := 1:n collect 2*mkid(a, k) = k, unknowns)$
4*(for each equation in found sum rhs equation) - n*(n + 1);
