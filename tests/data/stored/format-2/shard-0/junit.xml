<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="gainsay" tests="2" failures="1" errors="0" time="0.000">
  <testsuite name="paper" tests="2" failures="1" errors="0" time="0.000">
    <properties>
      <property name="seed" value="1"/>
      <property name="complete" value="true"/>
    </properties>
    <testcase name="paper/progress" classname="paper" time="0.000">
      <system-out>survived: 8 cases, 8 nontrivial, 0 inconclusive</system-out>
    </testcase>
    <testcase name="paper/preservation" classname="paper" time="0.000">
      <failure type="counterexample" message="the conclusion `|- N : A` fails">
cause: the conclusion `|- N : A` fails
M: zero 0
with A: int
with N: true
because: |- true : int   which no rule gives
gainsay replay counterexamples/paper-preservation.toml
      </failure>
      <system-out>refuted: 3 cases, 3 nontrivial, 0 inconclusive</system-out>
    </testcase>
  </testsuite>
</testsuites>