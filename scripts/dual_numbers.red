% Automatic differentiation. A dual number carries a value and a slope, so that
% ordinary code gives its own derivative. This needs reduce-py's modes.
mode dual = struct(val: scalar, slope: scalar);

procedure +(a, b: dual): dual; dual(val a + val b, slope a + slope b)$
procedure +(a: dual, c: scalar): dual; dual(val a + c, slope a)$
procedure +(c: scalar, a: dual): dual; a + c$
procedure -(a: dual): dual; dual(-val a, -slope a)$
procedure *(a, b: dual): dual; dual(val a*val b, val a*slope b + slope a*val b)$
procedure *(c: scalar, a: dual): dual; dual(c*val a, c*slope a)$
procedure *(a: dual, c: scalar): dual; c*a$
procedure ^(a: dual, n: rational): dual; dual(val(a)^n, n*val(a)^(n - 1)*slope a)$
procedure /(a, b: dual): dual; a*b^(-1)$
procedure /(c: scalar, b: dual): dual; c*b^(-1)$
procedure /(a: dual, c: scalar): dual; (1/c)*a$
procedure sin(a: dual): dual; dual(sin val a, cos(val a)*slope a)$
procedure exp(a: dual): dual; dual(exp val a, exp(val a)*slope a)$

% These two know nothing of dual numbers.
procedure wave u; exp(-u^2)*sin(3*u)$
procedure heron u; begin scalar r; r := u; for k := 1:4 do r := (r + u/r)/2; return r end$

slope wave dual(x, 1);
ws - df(wave x, x);

% The slope of a loop: that of the square root at 2 is 0.353553...
on rounded;
heron dual(2, 1);

% Newton's method, with no derivative written down.
procedure cubic u; u^3 - 2*u - 5$
z := 2$
for k := 1:5 do <<step1 := cubic dual(z, 1); z := z - val step1/slope step1>>;
z;
end;
