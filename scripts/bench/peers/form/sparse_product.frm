Off Statistics;
Symbols x, y, z, w, u;
Local p = (1 + x + y + 2*z^2 + 3*w^3 + 5*u^5)^8;
Local q = (1 + u + w + 2*z^2 + 3*y^3 + 5*x^5)^8;
.sort
Drop p, q;
Local r = p*q;
.sort
id x = 2; id y = 3; id z = 5; id w = 7; id u = 11;
.sort
#$value = r;
Local answer = mod_($value, 1000000007);
.sort
#write "%E", answer
.end
