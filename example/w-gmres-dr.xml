<ParameterList>
  <Parameter name="Linear Solver Type" type="string" value="Belos"/>
  <Parameter name="Preconditioner Type" type="string" value="None"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Belos">
      <Parameter name="Solver Type" type="string" value="W-GMRES-DR"/>
      <ParameterList name="Solver Types">
        <ParameterList name="W-GMRES-DR">
          <Parameter name="Num Blocks" type="int" value="20"/>
          <Parameter name="Num Recycled Blocks" type="int" value="5"/>
        </ParameterList>
      </ParameterList>
    </ParameterList>
  </ParameterList>
</ParameterList>
