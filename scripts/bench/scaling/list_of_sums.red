% A list of sums, walked with rest.
n := 5000$
l := for k := 1:n collect x + k$
s := 0$
while l neq {} do <<s := s + first l; l := rest l>>;
s - n*x - n*(n + 1)/2;
