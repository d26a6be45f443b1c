% Symbolic mode: substitutions through a prefix form of 218,000 pairs, and its size and value.
symbolic$

procedure tree n;
  if n = 0 then 'x
  else if remainder(n, 2) = 0 then {'plus, tree(n - 1), {'times, n, tree(n - 1)}}
  else {'difference, tree(n - 1), {'plus, 'y, tree(n - 1), n}}$

procedure replace(new, old, u);
  if u eq old then new
  else if atom u then u
  else replace(new, old, car u) . replace(new, old, cdr u)$

procedure size u; if atom u then 0 else 1 + size car u + size cdr u$

procedure worth u;
  if numberp u then u
  else if car u eq 'plus then for each v in cdr u sum worth v
  else if car u eq 'times then worth cadr u*worth caddr u
  else worth cadr u - worth caddr u$

big := tree 15$
size big;
for k := 1:3 collect worth replace(k, 'y, replace({'plus, 'y, 1}, 'x, big));
size subst('(times 2 z), 'x, big);
algebraic$
end;
