% The workload many_kernels with n kernels. The square keeps its share of the work.
n := 1500$
operator a;
s := for k := 1:n sum k*a(k)$
(for k := 1:n sum df(s, a(k))) - n*(n + 1)/2;
m := 1$
while 3*m^2 < 80*n do m := m + 1;
length((for k := 1:m sum a(k))^2) - m*(m + 1)/2;
