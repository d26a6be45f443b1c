% The job growing_sum, with a logarithm in it, under a sum rule that cannot match.
n := 3000$
let log(~x) + log(~y) => log(x*y);
s := log z$
for k := 1:n do s := s + k*mkid(v, k);
length s - n - 1;
