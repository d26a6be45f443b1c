% The position of a robot arm's hand, and its Jacobian, as an optimised C function.
% The arm turns by q1 about the vertical, and has two links, at the angles q2 and q3.

load_package scope;

reach := l1*cos q2 + l2*cos(q2 + q3)$
hand := {reach*cos q1, reach*sin q1, l1*sin q2 + l2*sin(q2 + q3)}$
angles := {q1, q2, q3}$

matrix slopes(3, 3);
for j := 1:3 do for k := 1:3 do slopes(j, k) := df(part(hand, j), part(angles, k));

gentranlang!* := 'c$
on gentranopt;
iname w;

gentran literal "#include <math.h>", cr!*$
gentran procedure arm(q1, q2, q3, l1, l2, position, jacobian);
begin
   declare q1, q2, q3, l1, l2, position(3), jacobian(3, 3): double;
   position(1) :=: first hand;
   position(2) :=: second hand;
   position(3) :=: third hand;
   jacobian :=: slopes
end$

end;
