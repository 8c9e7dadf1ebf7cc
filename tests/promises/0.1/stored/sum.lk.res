lkpt-res 1
x input : (= x 0) (= x 1)
sum input 2 : (= (* 2 x) 1)
a lin-cut sum x : (= x 1) (= (+ x 0) 1)
b lin-cut sum a : (= x 1) (= (* 1 x) 0)
c lin-cut a b : (= x 1) (= 0 1)
d lin-simplify c : (= x 1)
e weaken d : (= x 1) (= 0 1)
f factor e : (= x 1) (= 0 1)
g lin-simplify f : (= x 1)
h theory : ¬(= x 1) (not (= (* 2 x) 1))  # no certificate
i resolve h g sum :
