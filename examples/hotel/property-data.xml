<?xml version="1.0" encoding="UTF-8"?>
<Transaction partner="quayside" id="property-0001" timestamp="2027-01-15T08:00:00Z">
  <PropertyDataSet action="overlay">
    <Property>quay-house</Property>
    <RoomData>
      <RoomID>double</RoomID>
      <Name>
        <Text text="Courtyard double" language="en"/>
        <Text text="Duplo com vista para o pátio" language="pt"/>
      </Name>
      <Description>
        <Text text="A quiet room of 20 m² over the orange trees." language="en"/>
      </Description>
      <Capacity>2</Capacity>
      <PhotoURL>
        <URL>https://quayhouse.example/photos/double.jpg</URL>
      </PhotoURL>
      <RoomFeatures>
        <Beds>
          <Bed size="queen"/>
        </Beds>
        <Smoking>non_smoking</Smoking>
        <AirConditioning/>
        <Views>
          <CourtyardView/>
        </Views>
      </RoomFeatures>
    </RoomData>
    <RoomData>
      <RoomID>family</RoomID>
      <Name>
        <Text text="River suite" language="en"/>
      </Name>
      <Description>
        <Text text="Two rooms and a balcony above the quay." language="en"/>
      </Description>
      <AllowablePackageIDs>
        <AllowablePackageID>flex</AllowablePackageID>
      </AllowablePackageIDs>
      <Capacity>4</Capacity>
      <AdultCapacity>3</AdultCapacity>
      <ChildCapacity>2</ChildCapacity>
      <RoomFeatures>
        <Suite/>
        <Balcony/>
        <Views>
          <RiverView/>
        </Views>
      </RoomFeatures>
    </RoomData>
    <PackageData>
      <PackageID>flex</PackageID>
      <Name>
        <Text text="Flexible with breakfast" language="en"/>
      </Name>
      <Description>
        <Text text="Cancel free of charge until two days before you arrive." language="en"/>
      </Description>
      <Refundable available="true" refundable_until_days="2" refundable_until_time="18:00"/>
      <Meals>
        <Breakfast included="true" buffet="true"/>
        <Dinner included="false"/>
      </Meals>
      <CheckinTime>15:00</CheckinTime>
      <CheckoutTime>11:00</CheckoutTime>
    </PackageData>
    <PackageData>
      <PackageID>saver</PackageID>
      <Name>
        <Text text="Saver" language="en"/>
      </Name>
      <Description>
        <Text text="Room only, paid when you book." language="en"/>
      </Description>
      <Refundable available="false"/>
    </PackageData>
  </PropertyDataSet>
</Transaction>
