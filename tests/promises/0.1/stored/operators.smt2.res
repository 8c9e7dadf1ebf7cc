lkpt-res 1
# system: Res(T)
# length: 5
# resolutions: 2
# lemmas: 1
# width: 2
# new-atoms: 0
# new-compounds: 0
question 3
1 congruence : (= (f a) (f b)) ~(= a b) : (f a) (f b)
2 input : (= a b)
3 input : ~(= (f a) (f b))
4 resolve 1 3 2 :
