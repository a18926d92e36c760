<ParameterList>
  <Parameter name="Solver" type="string" value="GMRES"/>
  <ParameterList name="Parameters">
    <Parameter name="Convergence Tolerance" type="double" value="1e-8"/>
    <Parameter name="Num Blocks" type="int" value="20"/>
    <Parameter name="Maximum Iterations" type="int" value="2000"/>
    <Parameter name="Maximum Restarts" type="int" value="100"/>
  </ParameterList>
</ParameterList>
