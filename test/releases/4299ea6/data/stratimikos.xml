<ParameterList>
  <Parameter name="Linear Solver Type" type="string" value="Belos Weighted"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Belos Weighted">
      <Parameter name="Solver Type" type="string" value="Weighted GCRODR"/>
      <Parameter name="Convergence Test Frequency" type="int" value="2"/>
      <Parameter name="Left Preconditioner If Unspecified" type="bool" value="false"/>
      <ParameterList name="Solver Types">
        <ParameterList name="Weighted GCRODR">
          <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
        </ParameterList>
      </ParameterList>
      <ParameterList name="VerboseObject">
        <Parameter name="Verbosity Level" type="string" value="none"/>
      </ParameterList>
    </ParameterList>
  </ParameterList>
  <Parameter name="Preconditioner Type" type="string" value="None"/>
</ParameterList>
