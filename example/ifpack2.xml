<ParameterList>
  <Parameter name="Linear Solver Type" type="string" value="Belos Weighted"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Belos Weighted">
      <Parameter name="Solver Type" type="string" value="Weighted GCRODR"/>
      <ParameterList name="Solver Types">
        <ParameterList name="Weighted GCRODR">
          <Parameter name="Convergence Tolerance" type="double" value="1e-8"/>
        </ParameterList>
      </ParameterList>
    </ParameterList>
  </ParameterList>
  <Parameter name="Preconditioner Type" type="string" value="Ifpack2"/>
  <ParameterList name="Preconditioner Types">
    <ParameterList name="Ifpack2">
      <Parameter name="Prec Type" type="string" value="RILUK"/>
    </ParameterList>
  </ParameterList>
</ParameterList>
