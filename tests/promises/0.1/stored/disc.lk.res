lkpt-res 1
# system: Res*(T)
# length: 36
# resolutions: 21
# lemmas: 13
# width: 4
# new-atoms: 12
# new-compounds: 0
1 farkas : ~(> x 1) ~(<= x 1) : 1 1
2 axiom 0 : (= x 1) (< x 1) (> x 1) : (= x 1)
3 resolve 2 1 : (= x 1) (< x 1) ~(<= x 1)
4 farkas : ~(> x 0) ~(<= x 0) : 1 1
5 axiom 0 : (= x 0) (< x 0) (> x 0) : (= x 0)
6 resolve 5 4 : (= x 0) (< x 0) ~(<= x 0)
7 farkas : ~(> x -1) ~(<= x -1) : 1 1
8 axiom 0 : (= x -1) (< x -1) (> x -1) : (= x -1)
9 resolve 8 7 : (= x -1) (< x -1) ~(<= x -1)
10 cell : ~(> (* x y) 1) ~(= x 0) : x y
11 input 2 : (> (* x y) 1)
12 resolve 10 11 : ~(= x 0)
13 cell : ~(< (+ (* x x) (* y y)) 1) ~(= x -1) : x y
14 input 1 : (< (+ (* x x) (* y y)) 1)
15 resolve 13 14 : ~(= x -1)
16 cell : ~(< (+ (* x x) (* y y)) 1) ~(< x -1) : x y
17 resolve 16 14 : ~(< x -1)
18 cell : ~(< (+ (* x x) (* y y)) 1) ~(> (* x y) 1) (<= x -1) ~(< x 0) : x y
19 resolve 18 11 14 : (<= x -1) ~(< x 0)
20 cell : ~(< (+ (* x x) (* y y)) 1) ~(= x 1) : x y
21 resolve 20 14 : ~(= x 1)
22 cell : ~(> (* x y) 1) ~(< (+ (* x x) (* y y)) 1) (<= x 0) ~(< x 1) : x y
23 resolve 22 14 11 : (<= x 0) ~(< x 1)
24 cell : ~(< (+ (* x x) (* y y)) 1) (<= x 1) : x y
25 resolve 24 14 : (<= x 1)
26 resolve 3 25 21 : (< x 1)
27 resolve 23 26 : (<= x 0)
28 resolve 6 27 12 : (< x 0)
29 resolve 9 19 28 17 15 :
