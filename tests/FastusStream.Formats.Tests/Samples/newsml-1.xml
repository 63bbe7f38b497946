<?xml version="1.0" encoding="UTF-8"?>
<NewsML>
  <NewsItem>
    <Identification><NewsIdentifier><PublicIdentifier>urn:x:1</PublicIdentifier></NewsIdentifier></Identification>
    <NewsManagement><ThisRevisionCreated>20260314T090000+0100</ThisRevisionCreated></NewsManagement>
    <NewsComponent>
      <NewsLines><HeadLine>Café bombed in São Paulo</HeadLine></NewsLines>
      <AdministrativeMetadata><Provider><Party FormalName="Example Wire"/></Provider></AdministrativeMetadata>
      <ContentItem><MediaType FormalName="Text"/><DataContent><p>A bomb wrecked a café, police said.</p><p>"It was José’s," said a guard at AT&amp;T.</p></DataContent></ContentItem>
    </NewsComponent>
  </NewsItem>
  <NewsItem>
    <Identification><NewsIdentifier><PublicIdentifier>urn:x:2</PublicIdentifier></NewsIdentifier></Identification>
    <NewsManagement><ThisRevisionCreated>20260325T183000Z</ThisRevisionCreated></NewsManagement>
    <NewsComponent>
      <NewsLines><HeadLine>Mayor freed</HeadLine></NewsLines>
      <AdministrativeMetadata><Provider><Party FormalName="Example Wire"/></Provider></AdministrativeMetadata>
      <ContentItem><MediaType FormalName="Text"/><DataContent><p>Rebels freed the mayor.</p></DataContent></ContentItem>
    </NewsComponent>
  </NewsItem>
</NewsML>
