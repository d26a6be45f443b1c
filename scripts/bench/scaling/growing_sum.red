% A sum grown term by term, over n names.
n := 3000$
s := 0$
for k := 1:n do s := s + k*mkid(v, k);
length s - n;
