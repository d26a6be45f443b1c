% A sum grown term by term, under on complex.
n := 300$
operator f;
on complex;
p := 0$
for k := 1:n do p := p + i*f(k);
length p - n;
