% Printing a call nested n deep.
n := 500$
operator f;
p := x$
for k := 1:n do p := f(p);
off nat;
out "deep.txt";
p;
shut "deep.txt";
on nat;
0;
