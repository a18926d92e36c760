%YAML 1.1
---
Solver:
  Linear Solver Type: Belos
  Linear Solver Types:
    Belos:
      Solver Type: Block GMRES
      Solver Types:
        Block GMRES:
          Flexible Gmres: true
          Convergence Tolerance: 1.0e-10
      VerboseObject:
        Verbosity Level: none
  Preconditioner Type: Teko
  Preconditioner Types:
    Teko:
      Inverse Type: Blocks
      Inverse Factory Library:
        Blocks:
          Type: Block Gauss-Seidel
          Inverse Type: Inner
        Inner:
          Type: Belos
          Solver Types:
            Pseudo Block GMRES:
              Convergence Tolerance: 1.0e-3
          VerboseObject:
            Verbosity Level: medium
...
