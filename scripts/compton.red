% Compton scattering: a photon k and an electron p become a photon kf and an electron pf.
% The squared amplitude, averaged over spins and polarizations, in units of the charge^4.

mass p = m, pf = m, k = 0, kf = 0;
mshell p, pf, k, kf;
index mu, nu;

% In the electron's rest frame the photon's energy goes from w to wf.
let p.k = m*w, pf.kf = m*w,
    p.kf = m*wf, pf.k = m*wf,
    k.kf = m*(w - wf), p.pf = m^2 + m*(w - wf);

procedure spinsum(q); g(l, q) + m$
procedure propagator(q); (g(l, q) + m)/(q.q - m^2)$

% The photon is absorbed first, or emitted first.
procedure amplitude(absorbed, emitted);
   g(l, emitted)*propagator(p + k)*g(l, absorbed)
   + g(l, absorbed)*propagator(p - kf)*g(l, emitted)$

% g gives a quarter of the trace, which is the average over the four initial states.
squared := spinsum(pf)*amplitude(mu, nu)*spinsum(p)*amplitude(nu, mu)$

% Compton's relation gives the mass in terms of the scattering angle.
on div; off allfac;
write "Klein-Nishina: ", sub(m = w*wf*(1 - cos(theta))/(w - wf), squared);

end;
