<ParameterList>
  <Parameter name="Share Sequences" type="bool" value="true"/>
  <Parameter name="Preconditioner Reuse" type="string" value="Auto"/>
  <Parameter name="Setup Cost" type="double" value="25"/>
  <Parameter name="Record History" type="bool" value="true"/>
</ParameterList>
