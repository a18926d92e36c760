%YAML 1.1
---
Solver:
  Num Blocks: 12
  Num Recycled Blocks: 3
  Num Correction Blocks: 2
  Recycle Target: Smallest Real Part
  Operator Unchanged: true
  Flexible Gmres: true
  Orthogonalization: DGKS
  Orthogonalization Constant: 0.7
  Basis Precision: Single
  Weighting: Residual
  Weight Power: 2
  Minimum Weight: 1.0e-4
  Random Weight Minimum: 0.25
  Random Weight Maximum: 2.0
  Random Seed: -3
  Stagnation Guard: false
  Transform: Block DCT
  Transform Block Size: 16
  Convergence Tolerance: 1.0e-10
  Maximum Iterations: 3000
  Maximum Restarts: 500
  Implicit Residual Scaling: Norm of RHS
  Explicit Residual Scaling: Norm of RHS
  Explicit Residual Test: true
  User Defined Residual Scaling: 2.0
  User Status Tests Combo Type: AND
  Record History: true
  Verbosity: 1
  Output Style: 1
  Output Frequency: 5
  Timer Label: Released
  Block Size: 2
  Adaptive Block Size: false
  Deflation Quorum: 2
  Show Maximum Residual Norm Only: true
  Orthogonalization Parameters:
    maxNumOrthogPasses: 2
...
