%YAML 1.1
---
Stratimikos:
  Linear Solver Type: Belos Weighted
  Linear Solver Types:
    Belos Weighted:
      Solver Type: Weighted GMRES
      Solver Types:
        Weighted GMRES:
          Convergence Tolerance: 1.0e-10
          Num Blocks: 15
  Preconditioner Type: None
...
