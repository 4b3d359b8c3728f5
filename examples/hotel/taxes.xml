<?xml version="1.0" encoding="UTF-8"?>
<TaxFeeInfo partner="quayside" id="taxes-0001" timestamp="2027-01-15T08:06:00Z">
  <Property action="overlay">
    <ID>quay-house</ID>
    <Taxes>
      <!-- VAT -->
      <Tax>
        <Type>percent</Type>
        <Basis>room</Basis>
        <Period>stay</Period>
        <Amount>6</Amount>
      </Tax>
      <!-- City tax: from the age of 13, for up to seven nights -->
      <Tax>
        <Type>amount</Type>
        <Basis>person</Basis>
        <Period>night</Period>
        <Currency>EUR</Currency>
        <ApplicableNights max="7"/>
        <AgeBrackets>
          <AdultCharge amount="3"/>
          <ChildAgeBrackets>
            <ChildAgeBracket max_age="12" amount="0"/>
          </ChildAgeBrackets>
        </AgeBrackets>
      </Tax>
    </Taxes>
    <Fees>
      <!-- Cleaning of the suite, with its own VAT included -->
      <Fee>
        <RoomTypes>
          <RoomType id="family"/>
        </RoomTypes>
        <Type>amount</Type>
        <Basis>room</Basis>
        <Period>stay</Period>
        <Currency>EUR</Currency>
        <Amount>25</Amount>
      </Fee>
    </Fees>
  </Property>
</TaxFeeInfo>
