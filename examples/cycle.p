% If f returns to a after three steps and after two, then a is a fixed point.
fof(three, axiom, f(f(f(a))) = a).
fof(two, axiom, f(f(a)) = a).
fof(fixed, conjecture, f(a) = a).
