<?xml version="1.0" encoding="UTF-8"?>
<GetPrepackagedOffersResponse sid="spring-1">
  <filters>
    <group type="destRegTop" union="destinationLocations">
      <filter offers="4" id="destRegTop.PT" selected="true">Portugal</filter>
    </group>
    <group type="destRegMid" union="destinationLocations">
      <filter offers="1" id="destRegMid.Algarve" parent="destRegTop.PT">Algarve</filter>
      <filter offers="3" id="destRegMid.North" parent="destRegTop.PT">North</filter>
    </group>
    <group type="origCoun" union="originLocations">
      <filter offers="3" id="origCoun.IE">Ireland</filter>
      <filter offers="1" id="origCoun.GB">United Kingdom</filter>
    </group>
    <group type="depMon" union="departureDates">
      <filter offers="3" id="depMon.2027-05">2027-05</filter>
      <filter offers="1" id="depMon.2027-06">2027-06</filter>
    </group>
    <group type="trpWks" union="tripDurations">
      <filter offers="4" id="trpWks.1">1</filter>
    </group>
    <group type="prcRan">
      <filter offers="1" id="prcRan.700-800">700 - 800 EUR</filter>
      <filter offers="1" id="prcRan.800-900">800 - 900 EUR</filter>
      <filter offers="1" id="prcRan.1100-1200">1100 - 1200 EUR</filter>
      <filter offers="1" id="prcRan.1300-1400">1300 - 1400 EUR</filter>
    </group>
    <group type="supp">
      <filter offers="3" id="supp.quayside">Quayside Holidays</filter>
      <filter offers="1" id="supp.sunward">Sunward</filter>
    </group>
    <group type="star">
      <filter offers="4" id="star.4" selected="true">4</filter>
    </group>
    <group type="facil">
      <filter offers="3" id="facil.bar">Bar</filter>
      <filter offers="1" id="facil.swimmingpool">Swimming pool</filter>
      <filter offers="4" id="facil.wifi">Wifi</filter>
    </group>
    <group type="offerType">
      <filter offers="4" id="offerType.regular">Package holiday</filter>
    </group>
  </filters>
  <freeTextFilters>
    <freeTextFilter id="freeText.hotelDescription">Hotel description</freeTextFilter>
    <freeTextFilter id="freeText.hotelName">Hotel name</freeTextFilter>
    <freeTextFilter id="freeText.region">Region</freeTextFilter>
    <freeTextFilter id="freeText.resort">Resort</freeTextFilter>
    <freeTextFilter id="freeText.country">Country</freeTextFilter>
    <freeTextFilter id="freeText.month">Month</freeTextFilter>
  </freeTextFilters>
  <offers totalResults="3">
    <prepackagedOfferGroup totalOffers="2">
      <hotel id="quay-house">
        <name>Quay House</name>
        <starRating>4</starRating>
      </hotel>
      <offersForHotel>
        <offerForHotel>
          <roomType>Courtyard double</roomType>
          <price currency="EUR">780.00</price>
          <supplier>quayside</supplier>
          <numberOfNights>3</numberOfNights>
          <dateOfFlight>2027-05-06 07:15</dateOfFlight>
          <dateOfReturnFlight>2027-05-09 18:40</dateOfReturnFlight>
          <departureAirportLocation>Dublin, Ireland</departureAirportLocation>
          <location>Porto, North, Portugal</location>
          <origin type="airport" code="DUB">Dublin Airport</origin>
          <destination type="airport" code="OPO">Porto Airport</destination>
          <referralUrl>https://quayside.example/offer/Q1</referralUrl>
        </offerForHotel>
        <offerForHotel>
          <roomType>Courtyard double</roomType>
          <price currency="EUR">1340.00</price>
          <supplier>quayside</supplier>
          <numberOfNights>7</numberOfNights>
          <dateOfFlight>2027-05-31 07:15</dateOfFlight>
          <dateOfReturnFlight>2027-06-07 18:40</dateOfReturnFlight>
          <departureAirportLocation>Dublin, Ireland</departureAirportLocation>
          <location>Porto, North, Portugal</location>
          <origin type="airport" code="DUB">Dublin Airport</origin>
          <destination type="airport" code="OPO">Porto Airport</destination>
          <referralUrl>https://quayside.example/offer/Q2</referralUrl>
        </offerForHotel>
      </offersForHotel>
    </prepackagedOfferGroup>
    <prepackagedOfferGroup totalOffers="1">
      <hotel id="quay-house">
        <name>Quay House</name>
        <starRating>4</starRating>
      </hotel>
      <offersForHotel>
        <offerForHotel>
          <roomType>Courtyard double</roomType>
          <price currency="EUR">815.50</price>
          <supplier>sunward</supplier>
          <numberOfNights>4</numberOfNights>
          <dateOfFlight>2027-05-13 10:00</dateOfFlight>
          <dateOfReturnFlight>2027-05-17 13:20</dateOfReturnFlight>
          <departureAirportLocation>London, United Kingdom</departureAirportLocation>
          <location>Porto, North, Portugal</location>
          <origin type="airport" code="LGW">Gatwick</origin>
          <destination type="airport" code="OPO">Porto Airport</destination>
          <referralUrl>https://sunward.example/S1</referralUrl>
        </offerForHotel>
      </offersForHotel>
    </prepackagedOfferGroup>
    <prepackagedOfferGroup totalOffers="1">
      <hotel id="cliff-gardens">
        <name>Cliff Gardens</name>
        <starRating>4.5</starRating>
      </hotel>
      <offersForHotel>
        <offerForHotel>
          <roomType>Sea-view twin</roomType>
          <price currency="EUR">1120.00</price>
          <supplier>quayside</supplier>
          <numberOfNights>7</numberOfNights>
          <dateOfFlight>2027-06-05 06:30</dateOfFlight>
          <dateOfReturnFlight>2027-06-12 21:05</dateOfReturnFlight>
          <departureAirportLocation>Cork, Ireland</departureAirportLocation>
          <location>Lagos, Algarve, Portugal</location>
          <origin type="airport" code="ORK">Cork Airport</origin>
          <destination type="airport" code="FAO">Faro Airport</destination>
          <referralUrl>https://quayside.example/offer/Q3</referralUrl>
        </offerForHotel>
      </offersForHotel>
    </prepackagedOfferGroup>
  </offers>
</GetPrepackagedOffersResponse>
