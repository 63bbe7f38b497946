<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <title>Example Wire</title>
  <entry>
    <id>urn:x:1</id>
    <title>Café bombed in São Paulo</title>
    <published>2026-03-14T09:00:00+01:00</published>
    <updated>2026-04-01T00:00:00Z</updated>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>A bomb wrecked a café, police said.</p><p>"It was José’s," said a guard at AT&amp;T.</p></div></content>
  </entry>
  <entry>
    <id>urn:x:2</id>
    <title>Mayor freed</title>
    <published>2026-03-25T18:30:00Z</published>
    <updated>2026-04-01T00:00:00Z</updated>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>Rebels freed the mayor.</p></div></content>
  </entry>
</feed>
