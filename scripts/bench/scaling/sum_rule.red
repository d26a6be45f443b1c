% A sum rule that pairs off all the terms of a sum.
n := 1000$
operator f, g, h;
p := for k := 1:n/2 sum k*f(k) + k*g(k)$
let f(~x) + g(~y) => h(x, y);
length p - n/2;
