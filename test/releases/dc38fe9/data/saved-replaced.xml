<ParameterList name="GMRES">
  <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
</ParameterList>
