% A list summed by recursion on its rest.
n := 1500$
procedure total l; if l = {} then 0 else first l + total rest l$
total(for k := 1:n collect x + k) - n*x - n*(n + 1)/2;
