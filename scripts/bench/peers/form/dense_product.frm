Off Statistics;
Symbols x, y, z, w;
Local p = (1 + x + y + z + w)^15;
.sort
Drop p;
Local q = p*(p + 1);
.sort
id x = 2; id y = 3; id z = 5; id w = 7;
.sort
#$value = q;
Local answer = mod_($value, 1000000007);
.sort
#write "%E", answer
.end
