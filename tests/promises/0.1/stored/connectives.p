fof(one, axiom, ((p => q) & (r <= q) & (p <=> ~ s)) | $false).
fof(two, hypothesis, (s <~> t) & (u ~| v) & (t ~& r) & $true).
cnf(three, axiom, f(a) = b | a != 'c d' | "x" = "y").
fof(four, axiom, $distinct(a, b, c)).
fof(goal, conjecture, s & ~ u).
