lkpt-res 1
# system: Res(T)
# length: 32
# resolutions: 16
# lemmas: 1
# width: 3
# new-atoms: 0
# new-compounds: 0
define $1 (and+ "r s" (> x 0))
1 tseitin : $1 ~"r s" ~(> x 0)
define $2 (or- (>= (ite p (div n 2) (mod n 3)) (/ 1 2)) (distinct a b c) false)
define $3 (and- ~$1 ~$2)
2 tseitin 0 : ~$3 ~$1
define $4 (and+ q (and-))
define $5 (and- p $4)
3 tseitin 0 : ~$5 p
4 input 1 : $5
5 resolve 3 4 : p
6 tseitin 1 : ~$5 $4
7 resolve 6 4 : $4
define $6 (and+ p ~"r s")
define $7 (and+ ~p "r s")
define $8 (or- $6 $7)
8 tseitin 0 : $8 ~$6
9 tseitin : $6 ~p "r s"
10 resolve 9 8 : ~p "r s" $8
11 tseitin : (and-)
define $9 (and+ ~$8 (and-))
12 tseitin 0 : ~$9 ~$8
define $10 (or- ~$8 (and-))
13 tseitin 1 : $10 ~(and-)
14 farkas : (> x 0) ~(< 0 x) : 1 1
define $11 (and+ (< 0 x) (<= x (* 2 x)))
15 tseitin 0 : ~$11 (< 0 x)
16 tseitin 0 : ~$4 q
17 resolve 16 7 : q
18 resolve 10 5 : "r s" $8
19 resolve 13 11 : $10
20 resolve 15 14 : ~$11 (> x 0)
21 input 2 : $9 ~$10
22 resolve 21 19 : $9
23 input 3 : ~q $11
24 resolve 23 17 : $11
25 resolve 12 22 : ~$8
26 resolve 20 24 : (> x 0)
27 resolve 18 25 : "r s"
28 resolve 1 26 27 : $1
29 resolve 2 28 : ~$3
30 input : $3
31 resolve 29 30 :
