<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="gainsay" tests="3" failures="1" errors="0" time="0.000">
  <testsuite name="coercions" tests="3" failures="1" errors="0" time="0.000">
    <properties>
      <property name="seed" value="1"/>
      <property name="complete" value="true"/>
    </properties>
    <testcase name="coercions/progress" classname="coercions" time="0.000">
      <system-out>survived: 10 cases, 6 nontrivial, 0 inconclusive</system-out>
    </testcase>
    <testcase name="coercions/simulation-as-stated" classname="coercions" time="0.000">
      <system-out>known erratum: 3 cases, 1 nontrivial, 0 inconclusive</system-out>
    </testcase>
    <testcase name="coercions/simulation" classname="coercions" time="0.000">
      <failure type="counterexample" message="the first target step has the wrong label">
cause: the first target step has the wrong label
term: 0 &#60;= 0
target: (0&#60;{id[int]}&#62; &#60;= 0&#60;{id[int]}&#62;)&#60;{id[bool]}&#62;
goal: true&#60;{id[bool]}&#62;
gainsay replay counterexamples/coercions-simulation.toml
      </failure>
      <system-out>refuted: 1 cases, 1 nontrivial, 0 inconclusive</system-out>
    </testcase>
  </testsuite>
</testsuites>