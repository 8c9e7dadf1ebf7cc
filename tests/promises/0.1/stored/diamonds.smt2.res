lkpt-res 1
# system: Res*(T)
# length: 33
# resolutions: 16
# lemmas: 8
# width: 3
# new-atoms: 3
# new-compounds: 0
1 farkas : ~(< x0 z1) ~(< z1 x1) (< (+ x0 (- x1)) 0) : 1 1 1
2 farkas : ~(< x1 z2) ~(< z2 x2) (< (+ x1 (- x2)) 0) : 1 1 1
3 farkas : ~(< (+ x1 (- x2)) 0) (< x0 x2) ~(<= (+ x0 (- x1)) 0) : 1 1 1
4 input 9 : ~(< x0 x2)
5 resolve 3 4 : ~(< (+ x1 (- x2)) 0) ~(<= (+ x0 (- x1)) 0)
6 farkas : ~(< x1 y2) ~(< y2 x2) (< (+ x1 (- x2)) 0) : 1 1 1
7 input 6 : (< x1 y2) (< z2 x2)
8 input 8 : (< y2 x2) (< z2 x2)
9 resolve 6 8 7 : (< (+ x1 (- x2)) 0) (< z2 x2)
10 farkas : ~(< x1 y2) ~(< y2 x2) (< (+ x1 (- x2)) 0) : 1 1 1
11 input 5 : (< x1 y2) (< x1 z2)
12 input 7 : (< y2 x2) (< x1 z2)
13 resolve 10 12 11 2 9 : (< (+ x1 (- x2)) 0)
14 resolve 5 13 : ~(<= (+ x0 (- x1)) 0)
15 farkas : ~(< x0 y1) ~(< y1 x1) (< (+ x0 (- x1)) 0) : 1 1 1
16 input 1 : (< x0 y1) (< x0 z1)
17 input 3 : (< y1 x1) (< x0 z1)
18 resolve 15 17 16 : (< (+ x0 (- x1)) 0) (< x0 z1)
19 farkas : ~(< x0 y1) ~(< y1 x1) (< (+ x0 (- x1)) 0) : 1 1 1
20 input 2 : (< x0 y1) (< z1 x1)
21 input 4 : (< y1 x1) (< z1 x1)
22 resolve 19 21 20 1 18 : (< (+ x0 (- x1)) 0)
23 farkas : (<= (+ x0 (- x1)) 0) ~(< (+ x0 (- x1)) 0) : 1 1
24 resolve 23 22 14 :
