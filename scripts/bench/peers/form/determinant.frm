Off Statistics;
Symbols a0,...,a8;
* Expansion by minors: an antisymmetric tensor holds the columns that have been used.
Indices i0,...,i8;
Tensor wedge, sorted(antisymmetric);
Local d = wedge;
#do row = 0, 8
id wedge(?done) =
#do column = 0, 8
#$gap = abs_(`row' - `column');
   + a`$gap'*wedge(?done, i`column')
#enddo
   ;
id wedge(?done) = sorted(?done);
Multiply replace_(sorted, wedge);
.sort
#enddo
id wedge(?all) = 1;
.sort
#$d = d;
#FactDollar $d
#$factors = 0;
#do k = 1, `$d[0]'
#$factor = $d[`k'];
#if termsin($factor) > 1
#$factors = $factors + 1;
#endif
#enddo
Drop d;
Local value = $d;
#do k = 0, 8
id a`k' = {`k'^3 + 1};
#enddo
.sort
#$value = value;
Local answer = mod_($value^2, 1000000007);
.sort
#write "%$ %E", $factors, answer
.end
