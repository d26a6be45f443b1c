% A sum grown term by term, with i in each.
n := 300$
operator f;
p := 0$
for k := 1:n do p := p + i*f(k);
length p - n;
