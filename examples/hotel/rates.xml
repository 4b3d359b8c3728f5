<?xml version="1.0" encoding="UTF-8"?>
<OTA_HotelRateAmountNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"
    EchoToken="rates-0001" TimeStamp="2027-01-15T08:01:00Z" Version="3.0" NotifType="Overlay">
  <POS>
    <Source>
      <RequestorID ID="quayside"/>
    </Source>
  </POS>
  <RateAmountMessages HotelCode="quay-house">
    <!-- Courtyard double, flexible: the whole season, then its weekends, then the summer -->
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="flex"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="115.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="130.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="flex" Fri="true" Sat="true"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="140.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="155.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-06-15" End="2027-09-15" InvTypeCode="double" RatePlanCode="flex"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="170.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="185.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <!-- Courtyard double, saver: the whole season, then its weekends, then the summer -->
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="saver"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="100.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="110.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double" RatePlanCode="saver" Fri="true" Sat="true"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="125.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="135.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-06-15" End="2027-09-15" InvTypeCode="double" RatePlanCode="saver"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="1" AmountBeforeTax="155.00" CurrencyCode="EUR"/>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="165.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <!-- River suite, flexible: the whole season, then its weekends, then the summer -->
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="family" RatePlanCode="flex"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="210.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="family" RatePlanCode="flex" Fri="true" Sat="true"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="235.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
    <RateAmountMessage>
      <StatusApplicationControl Start="2027-06-15" End="2027-09-15" InvTypeCode="family" RatePlanCode="flex"/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            <BaseByGuestAmt NumberOfGuests="2" AmountBeforeTax="265.00" CurrencyCode="EUR"/>
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>
  </RateAmountMessages>
</OTA_HotelRateAmountNotifRQ>
