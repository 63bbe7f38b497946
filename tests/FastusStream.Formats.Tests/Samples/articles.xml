<?xml version="1.0" encoding="UTF-8"?>
<articles>
  <article id="urn:x:1">
    <Headline>Café bombed in São Paulo</Headline>
    <Date>2026-03-14T09:00:00+01:00</Date>
    <Source>Example Wire</Source>
    <Body>A bomb wrecked a café, police said.

"It was José’s," said a guard at AT&amp;T.</Body>
  </article>
  <article id="urn:x:2">
    <Headline>Mayor freed</Headline>
    <Date>2026-03-25T18:30:00Z</Date>
    <Source>Example Wire</Source>
    <Body>Rebels freed the mayor.</Body>
  </article>
</articles>
