% Duffing's oscillator, u'' + u + eps*u^3 = 0, as a series in eps.
% The solution is u = a*cos(theta) + ..., where the phase theta grows at the rate omega.
% At each order, a change of omega removes the resonant part of the residual,
% and higher harmonics in u remove the rest.

on div; off allfac; on revpri;
factor eps;

highest := 3$
let eps^(highest + 1) => 0;

depend theta, t;
let df(theta, t) => omega;

let { cos(~x)*cos(~y) => (cos(x - y) + cos(x + y))/2,
      cos(~x)^2 => (1 + cos(2*x))/2 };

% response(f, theta) is the v for which v'' + v + f = 0.
operator response;
linear response;
let response(cos(~k*theta), theta) => cos(k*theta)/(k^2 - 1);

procedure residual(); df(u, t, 2) + u + eps*u^3$

u := a*cos(theta)$
omega := 1$
for n := 1:highest do begin scalar forcing, shift;
   omega := omega + c*eps^n;
   forcing := coeffn(residual(), eps, n);
   shift := solve(coeffn(forcing, cos(theta), 1) = 0, c);
   omega := sub(shift, omega);
   u := u + eps^n*response(sub(shift, forcing), theta)
end;

write "omega = ", omega;
write "u = ", u;
write "residual = ", residual();

end;
