<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:media="http://search.yahoo.com/mrss/">
<channel>
  <title>Example Wire</title>
  <item>
    <media:title>A picture</media:title>
    <title>Café bombed in São Paulo</title>
    <guid isPermaLink="false">urn:x:1</guid>
    <pubDate>Sat, 14 Mar 2026 09:00:00 CET</pubDate>
    <description><![CDATA[<p>A bomb wrecked a café, police said.</p><p>"It was José’s," said a guard at AT&amp;T.</p>]]></description>
  </item>
  <item>
    <media:title>A picture</media:title>
    <title>Mayor freed</title>
    <guid isPermaLink="false">urn:x:2</guid>
    <pubDate>Wed, 25 Mar 2026 18:30:00 GMT</pubDate>
    <description><![CDATA[<p>Rebels freed the mayor.</p>]]></description>
  </item>
</channel>
</rss>
