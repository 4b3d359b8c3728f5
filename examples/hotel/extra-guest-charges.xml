<?xml version="1.0" encoding="UTF-8"?>
<ExtraGuestCharges partner="quayside" id="guests-0001" timestamp="2027-01-15T08:07:00Z">
  <HotelExtraGuestCharges hotel_id="quay-house" action="overlay">
    <ExtraGuestCharge>
      <RoomTypes>
        <RoomType id="family"/>
      </RoomTypes>
      <AgeBrackets>
        <AdultCharge amount="40"/>
        <ChildAgeBrackets>
          <ChildAgeBracket max_age="2" amount="0" exclude_from_capacity="true"/>
          <ChildAgeBracket max_age="12" percentage="25" counts_as_base_occupant="never"/>
        </ChildAgeBrackets>
      </AgeBrackets>
    </ExtraGuestCharge>
  </HotelExtraGuestCharges>
</ExtraGuestCharges>
