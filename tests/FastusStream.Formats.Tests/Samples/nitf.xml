<?xml version="1.0" encoding="UTF-8"?>
<archive>
  <nitf>
    <head><title>SLUG</title><docdata><doc-id id-string="urn:x:1"/><date.issue norm="20260314T090000+0100"/><doc.copyright holder="Example Wire"/></docdata></head>
    <body>
      <body.head><hedline><hl1>Café bombed in São Paulo</hl1></hedline></body.head>
      <body.content><media><media-caption>A picture</media-caption></media><p>A bomb wrecked a café, police said.</p><p>"It was José’s," said a guard at AT&amp;T.</p></body.content>
    </body>
  </nitf>
  <nitf>
    <head><title>SLUG</title><docdata><doc-id id-string="urn:x:2"/><date.issue norm="20260325T183000Z"/><doc.copyright holder="Example Wire"/></docdata></head>
    <body>
      <body.head><hedline><hl1>Mayor freed</hl1></hedline></body.head>
      <body.content><media><media-caption>A picture</media-caption></media><p>Rebels freed the mayor.</p></body.content>
    </body>
  </nitf>
</archive>
