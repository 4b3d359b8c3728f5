<?xml version="1.0" encoding="UTF-8"?>
<OTA_HotelInvCountNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"
    EchoToken="inventory-0001" TimeStamp="2027-01-15T08:03:00Z" Version="3.0">
  <POS>
    <Source>
      <RequestorID ID="quayside"/>
    </Source>
  </POS>
  <Inventories HotelCode="quay-house">
    <Inventory>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="double"/>
      <InvCounts>
        <InvCount Count="14" CountType="2"/>
      </InvCounts>
    </Inventory>
    <Inventory>
      <StatusApplicationControl Start="2027-03-01" End="2027-10-31" InvTypeCode="family"/>
      <InvCounts>
        <InvCount Count="3" CountType="2"/>
      </InvCounts>
    </Inventory>
    <!-- Sold out -->
    <Inventory>
      <StatusApplicationControl Start="2027-05-21" End="2027-05-22" InvTypeCode="double"/>
      <InvCounts>
        <InvCount Count="0" CountType="2"/>
      </InvCounts>
    </Inventory>
    <Inventory>
      <StatusApplicationControl Start="2027-05-21" End="2027-05-22" InvTypeCode="family"/>
      <InvCounts>
        <InvCount Count="0" CountType="2"/>
      </InvCounts>
    </Inventory>
  </Inventories>
</OTA_HotelInvCountNotifRQ>
