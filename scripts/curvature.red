% The curvature of a metric, by Cartan's method: a charged black hole of mass m and charge q.
% The metric is given by an orthonormal coframe, with one unknown function n(r).

load_package excalc;

pform n = 0;
fdomain n = n(r);
coframe o(t) = n*d t, o(r) = d r/n, o(th) = r*d th, o(ph) = r*sin(th)*d ph
   with metric g = -o(t)*o(t) + o(r)*o(r) + o(th)*o(th) + o(ph)*o(ph);
frame e;
riemannconx om;

pform curv(j,k) = 2, {riemann(j,k,l,p), ricci(j,k)} = 0;
index_symmetries curv(j,k): antisymmetric,
   riemann(j,k,l,p): antisymmetric in {j,k}, {l,p} symmetric in {{j,k}, {l,p}},
   ricci(j,k): symmetric;

curv(j,k) := d om(j,k) + om(j,-l)^om(l,k)$
riemann(j,k,-l,-p) := e(-p) _| (e(-l) _| curv(j,k))$
ricci(-j,-k) := riemann(l,-j,-l,-k)$

% The components follow the value that n gets now.
n := sqrt(r**2 - 2*m*r + q**2)/r$

on nero;
ricci(-j,-k);
off nero;
write "Ricci scalar: ", ricci(j,-j);
write "Kretschmann scalar: ", riemann(j,k,l,p)*riemann(-j,-k,-l,-p);

end;
