<?xml version="1.0" encoding="UTF-8"?>
<Transaction id="prices 2027-01-15 08:00" timestamp="2027-01-15T08:00:00-05:00">
  <PropertyDataSet action="overlay">
    <Property>pier-hotel</Property>
    <RoomData>
      <RoomID>queen</RoomID>
      <Name><Text text="Queen room" language="en"/></Name>
      <Capacity>2</Capacity>
    </RoomData>
    <RoomData>
      <RoomID>loft</RoomID>
      <Name><Text text="Harbour loft" language="en"/></Name>
      <Capacity>4</Capacity>
    </RoomData>
    <PackageData>
      <PackageID>flex</PackageID>
      <Name><Text text="Flexible" language="en"/></Name>
      <Refundable available="true" refundable_until_days="1" refundable_until_time="16:00:00"/>
    </PackageData>
  </PropertyDataSet>
  <Result>
    <Property>pier-hotel</Property>
    <Checkin>2027-05-06</Checkin>
    <Nights>2</Nights>
    <Baserate currency="USD">418.00</Baserate>
    <Tax currency="USD">60.40</Tax>
    <OtherFees currency="USD">20.00</OtherFees>
    <RoomBundle>
      <RoomID>queen</RoomID>
      <PackageID>flex</PackageID>
      <Baserate currency="USD">418.00</Baserate>
      <Tax currency="USD">60.40</Tax>
      <OtherFees currency="USD">20.00</OtherFees>
      <Occupancy>2</Occupancy>
    </RoomBundle>
    <RoomBundle>
      <RoomID>loft</RoomID>
      <PackageID>flex</PackageID>
      <Baserate currency="USD">690.00</Baserate>
      <Tax currency="USD">99.71</Tax>
      <OtherFees currency="USD">20.00</OtherFees>
      <Occupancy>4</Occupancy>
    </RoomBundle>
  </Result>
  <!-- Sold out -->
  <Result>
    <Property>dune-lodge</Property>
    <Checkin>2027-05-06</Checkin>
    <Nights>2</Nights>
    <Baserate currency="USD">-1.00</Baserate>
    <Tax currency="USD">-1.00</Tax>
    <OtherFees currency="USD">-1.00</OtherFees>
  </Result>
</Transaction>
