<?xml version="1.0" encoding="UTF-8"?>
<Promotions partner="quayside" id="promotions-0002" timestamp="2027-02-01T08:05:00Z">
  <HotelPromotions hotel_id="quay-house" action="overlay">
    <Promotion id="spring">
      <Discount percentage="20"/>
      <LengthOfStay min="3"/>
      <StayDates application="overlap">
        <DateRange start="2027-04-01" end="2027-05-31"/>
      </StayDates>
    </Promotion>
    <Promotion id="early-bird">
      <Discount percentage="10"/>
      <BookingWindow min="60"/>
    </Promotion>
    <Promotion id="seventh-night-free">
      <Discount>
        <FreeNights stay_nights="7" discount_nights="1" discount_percentage="100"
                    night_selection="cheapest" repeats="true"/>
      </Discount>
      <Stacking type="none"/>
    </Promotion>
    <Promotion id="mobile">
      <Discount percentage="5"/>
      <Floor amount_per_night="85"/>
      <Devices>
        <Device type="mobile"/>
      </Devices>
      <Stacking type="any"/>
    </Promotion>
  </HotelPromotions>
</Promotions>
