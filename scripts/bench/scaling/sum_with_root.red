% A sum grown term by term, with a square root in each.
n := 300$
operator f;
p := 0$
for k := 1:n do p := p + sqrt(2)*f(k);
length p - n;
