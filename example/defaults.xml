<ParameterList>
  <Parameter name="Share Sequences" type="bool" value="true"/>
  <Parameter name="Preconditioner Reuse" type="string" value="Auto"/>
</ParameterList>
