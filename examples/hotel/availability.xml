<?xml version="1.0" encoding="UTF-8"?>
<OTA_HotelAvailNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"
    EchoToken="availability-0001" TimeStamp="2027-01-15T08:02:00Z" Version="3.0">
  <POS>
    <Source>
      <RequestorID ID="quayside"/>
    </Source>
  </POS>
  <AvailStatusMessages HotelCode="quay-house">
    <AvailStatusMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="flex"/>
      <RestrictionStatus Restriction="Master" Status="Open"/>
    </AvailStatusMessage>
    <AvailStatusMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="saver"/>
      <RestrictionStatus Restriction="Master" Status="Open"/>
    </AvailStatusMessage>
    <AvailStatusMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="family" RatePlanCode="flex"/>
      <RestrictionStatus Restriction="Master" Status="Open"/>
    </AvailStatusMessage>
    <!-- The suite takes two nights or more -->
    <AvailStatusMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="family" RatePlanCode="flex"/>
      <LengthsOfStay>
        <LengthOfStay MinMaxMessageType="SetMinLOS" Time="2"/>
      </LengthsOfStay>
    </AvailStatusMessage>
    <!-- No saver rate over the midsummer festival -->
    <AvailStatusMessage>
      <StatusApplicationControl Start="2027-06-22" End="2027-06-24" InvTypeCode="double" RatePlanCode="saver"/>
      <RestrictionStatus Restriction="Master" Status="Close"/>
    </AvailStatusMessage>
  </AvailStatusMessages>
</OTA_HotelAvailNotifRQ>
