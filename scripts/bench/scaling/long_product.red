% A product of n kernels.
n := 200$
operator f;
p := for k := 1:n product f(k)$
deg(p, f(n)) - 1;
