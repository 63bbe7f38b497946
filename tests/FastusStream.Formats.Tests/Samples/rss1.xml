<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel><title>Example Wire</title></channel>
  <item rdf:about="urn:x:1">
    <title>Café bombed in São Paulo</title>
    <dc:date>2026-03-14T09:00:00+01:00</dc:date>
    <description>&lt;p&gt;A bomb wrecked a café, police said.&lt;/p&gt;&lt;p&gt;"It was José’s," said a guard at AT&amp;amp;T.&lt;/p&gt;</description>
  </item>
  <item rdf:about="urn:x:2">
    <title>Mayor freed</title>
    <dc:date>2026-03-25T18:30:00Z</dc:date>
    <description>&lt;p&gt;Rebels freed the mayor.&lt;/p&gt;</description>
  </item>
</rdf:RDF>
