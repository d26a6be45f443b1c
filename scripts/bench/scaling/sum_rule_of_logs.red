% A sum rule that makes one logarithm of n.
n := 100$
p := for k := 1:n sum log mkid(a, k)$
let log(~x) + log(~y) => log(x*y);
length p - 1;
