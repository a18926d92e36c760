<ParameterList name="Weighted GCRODR">
  <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
  <Parameter name="Maximum Iterations" type="int" value="20000"/>
</ParameterList>
