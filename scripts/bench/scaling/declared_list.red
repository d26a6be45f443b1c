% The same list, declared.
n := 10000$
declare l: list of integer;
l := {}$
for k := 1:n do l := k . l;
s := 0$
while l neq {} do <<s := s + first l; l := rest l>>;
s - n*(n + 1)/2;
