<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="gainsay" {{ self.counts(None)|safe }}>
{%- for paper in record.papers %}
  <testsuite name="{{ paper.suite }}" {{ self.counts(Some(paper))|safe }}>
    <properties>
      <property name="seed" value="{{ record.seed }}"/>
      <property name="complete" value="{{ record.complete }}"/>
    </properties>
  {%- for claim in self.claims_of(paper) %}
    <testcase name="{{ claim.about.id }}" classname="{{ paper.suite }}" time="{{ "{:.3}"|format(claim.tally.cpu_seconds) }}">
    {%- if claim.is_surprise() %}
      <failure type="counterexample" message="{{ claim.finds[0].story.cause }}">
      {%- for find in claim.finds %}
cause: {{ find.story.cause }}
        {%- for (name, text) in find.story.input.iter().chain(find.story.sides.iter()) %}
{{ name }}: {{ text }}
        {%- endfor %}
{{ record.program }} replay {{ record.path_of(claim, find) }}
      {%- endfor %}
      </failure>
    {%- else if let Some(doubt) = claim.doubt() %}
      <error type="{{ claim.status() }}" message="{{ doubt }}"/>
    {%- endif %}
      <system-out>{{ claim.standing() }}: {{ claim.tally.cases }} cases, {{ claim.tally.nontrivial }} nontrivial, {{ claim.tally.inconclusive }} inconclusive{% if claim.tally.undecided > 0 %}, {{ claim.tally.undecided }} undecided{% endif %}</system-out>
    </testcase>
  {%- endfor %}
  </testsuite>
{%- endfor %}
</testsuites>
