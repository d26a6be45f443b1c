#: MaxTermSize 4M
#: WorkSpace 100M
Off Statistics;
Symbols x, y, z;
CFunction ratio;
PolyRatFun ratio;
Local s = 0;
#do k = 1, 40
.sort
Local s = s + ratio(`k'*x + y*z, (x + `k'*y + z)*(x + {`k'+1}*y + z)*(x*z - `k'));
#enddo
.sort
PolyRatFun;
Symbols a, b;
id ratio(a?, b?$bottom) = ratio(a, b);
Multiply replace_(x, 2, y, 3, z, 101);
id ratio(a?, b?) = a/b;
$top = num_;
.sort
Local bottom = $bottom;
Local answer = mod_($top, 1000000007);
#$degree = 0;
if (count(x, 1) > $degree) $degree = count_(x, 1);
.sort
#write "%$ %E", $degree, answer
.end
