% The Groebner basis of the cyclic 6-roots.
load_package groebner;
v := {a, b, c, d, f, h}$
torder(v, revgradlex)$
sums := for n := 1:5 collect
   for j := 1:6 sum for k := 1:n product part(v, 1 + remainder(j + k, 6))$
basis := groebner((a*b*c*d*f*h - 1) . sums)$
length basis;
for each p in basis sum length p;
for each p in basis sum sub(a = 1, b = 2, c = 3, d = 4, f = 5, h = 6, p);
end;
