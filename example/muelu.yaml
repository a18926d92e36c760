%YAML 1.1
---
Stratimikos:
  Linear Solver Type: Belos Weighted
  Linear Solver Types:
    Belos Weighted:
      Solver Type: Weighted GCRODR
      Solver Types:
        Weighted GCRODR:
          Convergence Tolerance: 1.0e-8
  Preconditioner Type: MueLu
  Preconditioner Types:
    MueLu:
      verbosity: none
      'coarse: max size': 200
...
