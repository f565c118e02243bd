<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="gainsay" tests="3" failures="1" errors="0" time="0.000">
  <testsuite name="coercions" tests="3" failures="1" errors="0" time="0.000">
    <properties>
      <property name="seed" value="1"/>
      <property name="complete" value="true"/>
    </properties>
    <testcase name="coercions/progress" classname="coercions" time="0.000">
      <system-out>survived: 10 cases, 9 nontrivial, 0 inconclusive</system-out>
    </testcase>
    <testcase name="coercions/simulation-as-stated" classname="coercions" time="0.000">
      <system-out>known erratum: 1 cases, 1 nontrivial, 0 inconclusive</system-out>
    </testcase>
    <testcase name="coercions/simulation" classname="coercions" time="0.000">
      <failure type="counterexample" message="the target stops before the goal">
cause: the target stops before the goal
term: 0&#60;int!&#62;
target: 0&#60;&#60;int!&#62;&#62;
goal: 0&#60;&#60;int!&#62;&#62;&#60;{id[*]}&#62;
gainsay replay counterexamples/coercions-simulation.toml
      </failure>
      <system-out>refuted: 1 cases, 1 nontrivial, 0 inconclusive</system-out>
    </testcase>
  </testsuite>
</testsuites>