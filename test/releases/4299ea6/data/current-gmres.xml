<ParameterList name="Weighted GMRES">
  <Parameter docString="" id="0" isDefault="false" isUsed="true" name="Num Blocks" type="int" value="12"/>
  <Parameter docString="Harmonic Ritz vectors kept across restarts and solves; one more to keep a complex conjugate pair whole. It must be an int >= 0." id="1" isDefault="true" isUsed="true" name="Num Recycled Blocks" type="int" value="0"/>
  <Parameter docString="Updates to x from the last cycles, searched after the Krylov vectors. It must be an int >= 0." id="2" isDefault="true" isUsed="true" name="Num Correction Blocks" type="int" value="0"/>
  <Parameter docString='Which harmonic Ritz values to keep. It must be one of "Smallest Magnitude", "Largest Magnitude", "Smallest Real Part".' id="3" isDefault="true" isUsed="true" name="Recycle Target" type="string" value="Smallest Magnitude"/>
  <Parameter docString="Promises that the matrix and preconditioners are those of the last solve, which saves an apply for each recycled vector. A false promise costs time, not correctness. It must be a bool." id="4" isDefault="true" isUsed="true" name="Operator Unchanged" type="bool" value="false"/>
  <Parameter docString="Allows a right preconditioner that changes between applies. It must be a bool." id="5" isDefault="true" isUsed="true" name="Flexible Gmres" type="bool" value="false"/>
  <Parameter docString='DCGS2 is the fastest, and reorthogonalises like ICGS. TSQR and Simple stand for it. It must be one of "DCGS2", "ICGS", "IMGS", "DGKS", "TSQR", "Simple".' id="6" isDefault="true" isUsed="true" name="Orthogonalization" type="string" value="DCGS2"/>
  <Parameter docString="DGKS repeats a pass that leaves less than this share of the squared norm; 0.5 if it is not positive. It must be a finite number." id="7" isDefault="true" isUsed="true" name="Orthogonalization Constant" type="double" value="-1.00000000000000000e+00"/>
  <Parameter docString='Single stores the Krylov vectors in float and computes in double. The solver returns to full precision if that costs accuracy. It must be one of "Full", "Single".' id="8" isDefault="true" isUsed="true" name="Basis Precision" type="string" value="Full"/>
  <Parameter docString='Where the weights of each cycle come from. User needs setWeights or setWeightCallback. It must be one of "Residual", "Random", "None", "User", "Auto".' id="9" isDefault="true" isUsed="true" name="Weighting" type="string" value="Residual"/>
  <Parameter docString="The power of the residual's magnitudes, relative to the largest, that gives the weights. It must be a number >= 0." id="10" isDefault="true" isUsed="true" name="Weight Power" type="double" value="1.00000000000000000e+00"/>
  <Parameter docString="The floor of all weights, relative to the largest. The default for float is 1e-4. It must be a number in (0, 1]." id="11" isDefault="true" isUsed="true" name="Minimum Weight" type="double" value="1.00000000000000004e-10"/>
  <Parameter docString="The lower end of the random weights. It must be a number >= 0." id="12" isDefault="true" isUsed="true" name="Random Weight Minimum" type="double" value="5.00000000000000000e-01"/>
  <Parameter docString="The upper end of the random weights. It must be a number > 0." id="13" isDefault="true" isUsed="true" name="Random Weight Maximum" type="double" value="1.50000000000000000e+00"/>
  <Parameter docString="Random weights depend on this, the cycle and the global index alone. It must be an int." id="14" isDefault="true" isUsed="true" name="Random Seed" type="int" value="0"/>
  <Parameter docString="Runs unweighted cycles when weighted ones stop making progress. False gives the published method exactly. It must be a bool." id="15" isDefault="true" isUsed="true" name="Stagnation Guard" type="bool" value="true"/>
  <Parameter docString='The basis to weight in. User needs setTransform. It must be one of "None", "DCT", "Block DCT", "User", "Auto".' id="16" isDefault="true" isUsed="true" name="Transform" type="string" value="None"/>
  <Parameter docString="Entries in a block of Block DCT and Auto. It must be an int >= 1." id="17" isDefault="true" isUsed="true" name="Transform Block Size" type="int" value="512"/>
  <Parameter docString="" id="18" isDefault="false" isUsed="true" name="Convergence Tolerance" type="double" value="1.00000000000000004e-10"/>
  <Parameter docString="Krylov steps for each right-hand side. It must be an int >= 0." id="19" isDefault="true" isUsed="true" name="Maximum Iterations" type="int" value="1000"/>
  <Parameter docString="Restarts for each right-hand side. It must be an int >= 0." id="20" isDefault="true" isUsed="true" name="Maximum Restarts" type="int" value="2147483647"/>
  <Parameter docString='What the norm of the left-preconditioned residual is divided by. It must be one of "Norm of Initial Residual", "Norm of Preconditioned Initial Residual", "Norm of RHS", "None", "User Provided".' id="21" isDefault="true" isUsed="true" name="Implicit Residual Scaling" type="string" value="Norm of Preconditioned Initial Residual"/>
  <Parameter docString='What the norm of b - A x is divided by, in a second test. That test applies under left preconditioning, on request, and whenever this is not the default. It must be one of "Norm of Initial Residual", "Norm of Preconditioned Initial Residual", "Norm of RHS", "None", "User Provided".' id="22" isDefault="true" isUsed="true" name="Explicit Residual Scaling" type="string" value="Norm of Initial Residual"/>
  <Parameter docString="Requests the second test. The residual is recomputed either way. It must be a bool." id="23" isDefault="true" isUsed="true" name="Explicit Residual Test" type="bool" value="false"/>
  <Parameter docString="The divisor of the scaling User Provided. It must be a number > 0." id="24" isDefault="true" isUsed="true" name="User Defined Residual Scaling" type="double" value="1.00000000000000000e+00"/>
  <ParameterList id="25" name="User Status Tests"/>
  <Parameter docString='How those tests join the residual test. It must be one of "SEQ", "AND", "OR".' id="26" isDefault="true" isUsed="true" name="User Status Tests Combo Type" type="string" value="SEQ"/>
  <Parameter docString="Keeps the residual 2-norm of each iteration in the report. It must be a bool." id="27" isDefault="true" isUsed="true" name="Record History" type="bool" value="false"/>
  <Parameter docString="A sum of Belos::MsgType values. It must be an int >= 0." id="28" isDefault="true" isUsed="true" name="Verbosity" type="int" value="0"/>
  <Parameter docString="A Belos::OutputType. It must be an int >= 0." id="29" isDefault="true" isUsed="true" name="Output Style" type="int" value="0"/>
  <Parameter docString="Iterations between lines of StatusTestDetails; none if it is not positive. It must be an int." id="30" isDefault="true" isUsed="true" name="Output Frequency" type="int" value="-1"/>
  <Parameter docString="Where output goes. It must be a Teuchos::RCP&lt;std::ostream>." id="31" isDefault="false" isUsed="true" name="Output Stream" type="any" value="Teuchos::RCP&lt;std::ostream>{ptr=0x7f3744a17500,node=0x56071aa19790,strong_count=5,weak_count=0}"/>
  <Parameter docString="The prefix of the timers' names. It must be a string." id="32" isDefault="true" isUsed="true" name="Timer Label" type="string" value="Belos"/>
  <Parameter docString="No effect; accepted so that lists for stock Belos work. It must be an int >= 1." id="33" isDefault="true" isUsed="true" name="Block Size" type="int" value="1"/>
  <Parameter docString="No effect; accepted so that lists for stock Belos work. It must be a bool." id="34" isDefault="true" isUsed="true" name="Adaptive Block Size" type="bool" value="true"/>
  <Parameter docString="No effect; accepted so that lists for stock Belos work. It must be an int." id="35" isDefault="true" isUsed="true" name="Deflation Quorum" type="int" value="1"/>
  <Parameter docString="No effect; accepted so that lists for stock Belos work. It must be a bool." id="36" isDefault="true" isUsed="true" name="Show Maximum Residual Norm Only" type="bool" value="false"/>
  <ParameterList id="37" name="Orthogonalization Parameters"/>
  <Validators/>
</ParameterList>

