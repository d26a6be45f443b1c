% A column filled entry by entry.
n := 4000$
matrix m(n, 1);
for j := 1:n do m(j, 1) := j;
(for j := 1:n sum m(j, 1)) - n*(n + 1)/2;
