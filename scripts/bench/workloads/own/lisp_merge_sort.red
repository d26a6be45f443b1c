% Symbolic mode: a merge sort of 100,000 pseudo-random numbers, on lists.
symbolic$

procedure numbers n;
begin scalar l; integer seed;
  seed := 12345;
  for k := 1:n do
    <<seed := remainder(seed*1103 + 4721, 1000003); l := seed . l>>;
  return l
end$

procedure merge2(a, b);
begin scalar r;
  while a and b do
    if car a <= car b then <<r := car a . r; a := cdr a>>
    else <<r := car b . r; b := cdr b>>;
  return nconc(reversip r, a or b)
end$

procedure msort l;
  if null l or null cdr l then l
  else begin scalar a, b;
    while l do
      <<a := car l . a; l := cdr l;
        if l then <<b := car l . b; l := cdr l>>>>;
    return merge2(msort a, msort b)
  end$

procedure is_sorted l;
begin
 top: if null cdr l then return t;
  if car l > cadr l then return nil;
  l := cdr l;
  go to top
end$

sorted := msort numbers 100000$
{length sorted, is_sorted sorted, car sorted, nth(sorted, 50000), lastcar sorted};
algebraic$
end;
