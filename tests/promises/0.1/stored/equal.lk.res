lkpt-res 1
1 input : (= a b) (= a c)
2 input : (= b c)
3 input : ~(= (f a) (f c))
4 e-eqs 1 : (= a b) ~(= b c)
5 resolve 4 2 : (= a b)
6 sup 5 3 : ~(= (f b) (f c))
7 sup 2 6 : ~(= (f c) (f c))
8 e-dis 7 :
