% The table of the workload rule_table, with n entries.
n := 3000$
operator tab;
for k := 1:n do tab(k) := k^2*x + 1;
(for j := 1:10 sum for k := 1:n sum tab(k)) - 10*(n*(n + 1)*(2*n + 1)/6*x + n);
