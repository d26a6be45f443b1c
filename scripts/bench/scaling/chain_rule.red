% The derivative of n nested sines, a product of n factors.
n := 20$
p := x$
for k := 1:n do p := sin p;
length df(p, x) - 1;
