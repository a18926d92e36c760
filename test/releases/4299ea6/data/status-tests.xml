<ParameterList>
  <ParameterList name="User Status Tests">
    <Parameter name="Test Type" type="string" value="ResidualNorm"/>
    <Parameter name="Convergence Tolerance" type="double" value="1e-9"/>
  </ParameterList>
</ParameterList>
