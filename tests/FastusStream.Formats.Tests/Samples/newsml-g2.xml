<?xml version="1.0" encoding="UTF-8"?>
<newsMessage xmlns="http://iptc.org/std/nar/2006-10-01/">
<itemSet>
  <newsItem guid="urn:x:1" version="3">
    <itemMeta><provider literal="Example Wire"/><versionCreated>2026-03-14T09:00:00+01:00</versionCreated></itemMeta>
    <contentMeta><headline>Café bombed in São Paulo</headline></contentMeta>
    <contentSet><inlineXML><html xmlns="http://www.w3.org/1999/xhtml"><head><title>SLUG</title></head><body><p>A bomb wrecked a café, police said.</p><p>"It was José’s," said a guard at AT&amp;T.</p></body></html></inlineXML></contentSet>
  </newsItem>
  <newsItem guid="urn:x:2" version="3">
    <itemMeta><provider literal="Example Wire"/><versionCreated>2026-03-25T18:30:00Z</versionCreated></itemMeta>
    <contentMeta><headline>Mayor freed</headline></contentMeta>
    <contentSet><inlineXML><html xmlns="http://www.w3.org/1999/xhtml"><head><title>SLUG</title></head><body><p>Rebels freed the mayor.</p></body></html></inlineXML></contentSet>
  </newsItem>
</itemSet>
</newsMessage>
