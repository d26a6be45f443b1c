Off Statistics;
Symbols eps, mu, sig, f, g, swap, a, b, c;
* One expression holds both series, as the coefficients of f and g.
Local s = f;
#do n = 1, 200
id eps^a?*mu^b?*sig^c? = eps^a*mu^b*sig^c
   *(-a*sig*(mu/eps + 2) - 3*b*sig + c*(eps/sig - 2*sig) + swap);
id swap*f = g;
id swap*g = -mu*f;
.sort
#enddo
.sort
id mu = 2; id sig = 3; id eps = 5; id f = 1; id g = 1;
.sort
#$value = s;
Local answer = mod_($value, 1000000007);
.sort
#write "%E", answer
.end
