% A sum grown term by term, under a power rule that never applies.
n := 300$
operator f;
let y^2 = 1;
p := 0$
for k := 1:n do p := p + y*f(k);
length p - n;
