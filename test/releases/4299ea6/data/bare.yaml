# Keys without a list around them.
Convergence Tolerance: 1.0e-10
Stagnation Guard: no
