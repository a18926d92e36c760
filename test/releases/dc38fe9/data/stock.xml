<ParameterList>
  <Parameter name="Linear Solver Type" type="string" value="Belos"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Belos">
      <Parameter name="Solver Type" type="string" value="Pseudo Block GMRES"/>
      <ParameterList name="Solver Types">
        <ParameterList name="Pseudo Block GMRES">
          <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
          <Parameter name="Sequence Name" type="string" value="Pressure"/>
          <Parameter name="Num Stored Solutions" type="int" value="0"/>
        </ParameterList>
        <ParameterList name="Block GMRES">
          <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
          <Parameter name="Num Blocks" type="int" value="25"/>
          <Parameter name="Apply Cost" type="string" value="Expensive"/>
        </ParameterList>
        <ParameterList name="GCRODR">
          <Parameter name="Convergence Tolerance" type="double" value="1e-10"/>
          <Parameter name="Num Blocks" type="int" value="20"/>
          <Parameter name="Num Recycled Blocks" type="int" value="4"/>
        </ParameterList>
      </ParameterList>
    </ParameterList>
  </ParameterList>
  <Parameter name="Preconditioner Type" type="string" value="None"/>
</ParameterList>
