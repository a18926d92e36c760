%YAML 1.1
---
Application:
  Time Step: 0.1
  Pressure:
    Linear Solver Type: Belos
    Linear Solver Types:
      Belos:
        Solver Type: Block GMRES
        Solver Types:
          Block GMRES:
            Convergence Tolerance: 1.0e-10
            Num Blocks: 40
    Preconditioner Type: MueLu
    Preconditioner Types:
      MueLu:
        verbosity: none
        'coarse: max size': 10
  Velocity:
    Linear Solver Type: Belos
    Linear Solver Types:
      Belos:
        Solver Type: Pseudo Block GMRES
        Left Preconditioner If Unspecified: true
        Solver Types:
          Pseudo Block GMRES:
            Convergence Tolerance: 1.0e-11
    Preconditioner Type: Ifpack2
    Preconditioner Types:
      Ifpack2:
        Prec Type: RELAXATION
        Overlap: 0
        Ifpack2 Settings:
          'relaxation: type': Jacobi
  Heat:
    Solver Name: GCRODR
    Convergence Tolerance: 1.0e-10
    Num Blocks: 15
    Num Recycled Blocks: 3
...
