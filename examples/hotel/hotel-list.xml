<?xml version="1.0" encoding="UTF-8"?>
<listings xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:noNamespaceSchemaLocation="http://www.gstatic.com/localfeed/local_feed.xsd">
  <language>en</language>
  <listing>
    <id>quay-house</id>
    <name>Quay House</name>
    <address format="simple">
      <component name="addr1">Cais das Laranjeiras 12</component>
      <component name="city">Porto</component>
      <component name="province">Porto</component>
      <component name="postal_code">4050-000</component>
    </address>
    <country>PT</country>
    <latitude>41.1406</latitude>
    <longitude>-8.6131</longitude>
    <phone type="main">+351 220 000 000</phone>
    <category>hotel</category>
    <content>
      <text type="description">
        <body>Seventeen rooms in a former wine warehouse on the river.</body>
      </text>
      <attributes>
        <website>https://quayhouse.example</website>
        <client_attr name="hotel_brand">Quayside</client_attr>
      </attributes>
    </content>
  </listing>
</listings>
