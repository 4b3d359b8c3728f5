<?xml version="1.0" encoding="UTF-8"?>
<Promotions partner="quayside" id="promotions-0002" timestamp="2027-01-20T09:30:00Z">
  <HotelPromotions hotel_id="quay-house">
    <Promotion id="spring">
      <Discount percentage="0.15"/>
      <CheckinDates>
        <DateRange start="2027-05-31" end="2027-04-01"/>
      </CheckinDates>
    </Promotion>
    <Promotion id="weekend">
      <Discount fixed_amount="20" applied_nights="2"/>
      <CheckOutDates>
        <DateRange start="2027-03-01" days_of_week="SS"/>
      </CheckOutDates>
    </Promotion>
    <Promotion id="app-uk">
      <Discount percentage="5"/>
      <Device type="mobile"/>
      <UserCountries>
        <Country code="UK"/>
      </UserCountries>
    </Promotion>
  </HotelPromotions>
</Promotions>
