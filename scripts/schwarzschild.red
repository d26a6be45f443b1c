% Schwarzschild's solution: the field outside a spherical mass, in units where G = c = 1.
% Start from a static metric with one unknown function f(r), ask for the Ricci tensor to
% vanish, and then read off the horizon and the orbits.

let cos(theta)^2 => 1 - sin(theta)^2;
depend f, r;

coordinates := {tau, r, theta, phi}$
metric := mat((-f, 0,   0,   0),
              (0,  1/f, 0,   0),
              (0,  0,   r^2, 0),
              (0,  0,   0,   r^2*sin(theta)^2))$
inverse := 1/metric$

procedure d(u, a); df(u, part(coordinates, a))$

array christoffel(4, 4, 4);
for a := 1:4 do for b := 1:4 do for c := 1:4 do
   christoffel(a, b, c) := for k := 1:4 sum
      inverse(a, k)*(d(metric(k, b), c) + d(metric(k, c), b) - d(metric(b, c), k))/2;

procedure riemann(a, b, c, n);
   d(christoffel(a, b, n), c) - d(christoffel(a, b, c), n)
   + for k := 1:4 sum (christoffel(a, c, k)*christoffel(k, b, n)
                       - christoffel(a, n, k)*christoffel(k, b, c))$

matrix ricci(4, 4);
for a := 1:4 do for b := 1:4 do ricci(a, b) := for k := 1:4 sum riemann(k, a, k, b);

write "in vacuum: ", solve(ricci(3, 3), df(f, r));

% That equation says that r*(1 - f) is constant. Newton's limit makes the constant 2*m.
f := 1 - 2*m/r$
write "rank of the Ricci tensor: ", rank ricci;

% The curvature is infinite at the centre, but not at the horizon.
write "Kretschmann scalar: ",
   for a := 1:4 sum for b := 1:4 sum for c := 1:4 sum for n := 1:4 sum
      metric(a, a)*inverse(b, b)*inverse(c, c)*inverse(n, n)*riemann(a, b, c, n)^2;
write "horizon: ", solve(f, r);
write "circular orbit of light: ", solve(df(f/r^2, r), r);

% A particle of angular momentum l feels this potential. Its last stable circle is an inflection.
potential := f*(1 + l^2/r^2)$
write "innermost stable orbit: ", first solve({df(potential, r), df(potential, r, 2)}, {r, l});

end;
