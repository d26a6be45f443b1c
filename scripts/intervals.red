% Interval arithmetic with exact ends. This needs reduce-py's modes.
mode interval = struct(low, high: rational);

procedure point(c: rational): interval; interval(c, c)$
procedure hull(ends: list of rational): interval; interval(min ends, max ends)$

procedure +(a, b: interval): interval; interval(low a + low b, high a + high b)$
procedure +(a: interval, c: rational): interval; a + point c$
procedure +(c: rational, a: interval): interval; a + point c$
procedure -(a: interval): interval; interval(-high a, -low a)$
procedure *(a, b: interval): interval;
   hull {low a*low b, low a*high b, high a*low b, high a*high b}$
procedure *(c: rational, a: interval): interval; point c*a$
procedure *(a: interval, c: rational): interval; point c*a$
procedure <(a, b: interval); high a < low b$

% An even power is never negative, which a product of intervals cannot know.
procedure ^(a: interval, n: integer): interval;
   if n < 0 then rederr "no negative powers"
   else if n > 0 and evenp n and low a*high a < 0 then hull {0, low(a)^n, high(a)^n}
   else hull {low(a)^n, high(a)^n}$

u := interval(-1, 2)$
u*u;
u^2;

% Bounds on a polynomial, which tighten as its range is cut into pieces.
p := x^2 - x + 1$
sub(x = u, p);
pieces := for k := 0:29 collect sub(x = interval(k/10 - 1, (k + 1)/10 - 1), p)$
hull(for each piece in pieces join {low piece, high piece});

% A determinant whose entries are known to a tenth.
procedure roughly c; interval(c - 1/10, c + 1/10)$
d := det mat((roughly 2, roughly 1), (roughly 1, roughly 3));
if point 0 < d then write "The matrix is regular.";
end;
