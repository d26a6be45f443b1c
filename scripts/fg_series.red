% The f and g series of celestial mechanics, as in Hearn's 1976 paper.
% Nothing is declared: run it with --explain to see the modes that are found.

deps := -sig*(mu + 2*eps)$
dmu := -3*mu*sig$
dsig := eps - 2*sig**2$

f1 := 1$
g1 := 0$
for n := 1:6 do begin
   f2 := -mu*g1 + deps*df(f1, eps) + dmu*df(f1, mu) + dsig*df(f1, sig);
   g2 := f1 + deps*df(g1, eps) + dmu*df(g1, mu) + dsig*df(g1, sig);
   write "f(", n, ") = ", f2;
   write "g(", n, ") = ", g2;
   f1 := f2;
   g1 := g2
end;

end;
