<?xml version="1.0" encoding="UTF-8"?>
<RateModifications partner="quayside" id="modifications-0001" timestamp="2027-01-15T08:04:00Z">
  <HotelRateModifications hotel_id="quay-house" action="overlay">
    <ItineraryRateModification id="one-weekend-night">
      <CheckinDates>
        <DateRange start="2027-03-01" days_of_week="FS"/>
      </CheckinDates>
      <LengthOfStay max="1"/>
      <ModificationActions>
        <PriceAdjustment multiplier="1.2"/>
      </ModificationActions>
    </ItineraryRateModification>
    <ItineraryRateModification id="no-late-saver">
      <BookingWindow max="6"/>
      <RatePlans>
        <RatePlan id="saver"/>
      </RatePlans>
      <ModificationActions>
        <Availability status="unavailable"/>
      </ModificationActions>
    </ItineraryRateModification>
    <ItineraryRateModification id="summer-saver-for-members">
      <RatePlans>
        <RatePlan id="saver"/>
      </RatePlans>
      <StayDates application="any">
        <DateRange start="2027-08-01" end="2027-08-31"/>
      </StayDates>
      <ModificationActions>
        <RateRule id="members"/>
      </ModificationActions>
    </ItineraryRateModification>
  </HotelRateModifications>
</RateModifications>
