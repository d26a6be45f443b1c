% A sum grown term by term, under on rounded.
n := 300$
operator f;
on rounded;
p := 0$
for k := 1:n do p := p + f(k)/k;
length p - n;
