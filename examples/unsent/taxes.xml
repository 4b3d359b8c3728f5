<?xml version="1.0" encoding="UTF-8"?>
<!-- The sender means to raise the cleaning fee, and sends only that fee. -->
<TaxFeeInfo partner="quayside" id="taxes-0002" timestamp="2027-01-22T10:00:00Z">
  <Property action="overlay">
    <ID>quay-house</ID>
    <Fees>
      <Fee>
        <RoomTypes>
          <RoomType id="family"/>
        </RoomTypes>
        <Type>amount</Type>
        <Basis>room</Basis>
        <Period>stay</Period>
        <Currency>EUR</Currency>
        <Amount>30</Amount>
      </Fee>
    </Fees>
  </Property>
</TaxFeeInfo>
