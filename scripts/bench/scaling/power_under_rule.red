% A high power under a rule that lowers it.
n := 500$
let x^2 = x + 1;
length(x^n) - 2;
