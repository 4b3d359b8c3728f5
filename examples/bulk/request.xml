<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"
            xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
  <s:Header xmlns="https://bingads.microsoft.com/CampaignManagement/v13">
    <Action mustUnderstand="1">ApplyHotelGroupActions</Action>
    <AuthenticationToken>example-access-token</AuthenticationToken>
    <CustomerAccountId>1001</CustomerAccountId>
    <CustomerId>2002</CustomerId>
    <DeveloperToken>example-developer-token</DeveloperToken>
  </s:Header>
  <s:Body>
    <ApplyHotelGroupActionsRequest xmlns="https://bingads.microsoft.com/CampaignManagement/v13">
      <CriterionActions>
        <AdGroupCriterionAction>
          <Action>Delete</Action>
          <AdGroupCriterion i:type="BiddableAdGroupCriterion">
            <AdGroupId>7100</AdGroupId>
            <Id>5001</Id>
          </AdGroupCriterion>
        </AdGroupCriterionAction>
        <AdGroupCriterionAction>
          <Action>Add</Action>
          <AdGroupCriterion i:type="BiddableAdGroupCriterion">
            <AdGroupId>7100</AdGroupId>
            <Criterion i:type="HotelGroup">
              <Listing>
                <Attribute i:nil="true"/>
                <Operand>All</Operand>
              </Listing>
              <ListingType>Subdivision</ListingType>
              <ParentCriterionId i:nil="true"/>
            </Criterion>
            <Id>-1</Id>
          </AdGroupCriterion>
        </AdGroupCriterionAction>
        <AdGroupCriterionAction>
          <Action>Add</Action>
          <AdGroupCriterion i:type="BiddableAdGroupCriterion">
            <AdGroupId>7100</AdGroupId>
            <Criterion i:type="HotelGroup">
              <Listing>
                <Attribute>Cork</Attribute>
                <Operand>City</Operand>
              </Listing>
              <ListingType>Unit</ListingType>
              <ParentCriterionId>-1</ParentCriterionId>
            </Criterion>
            <Id>-2</Id>
            <CriterionBid i:type="RateBid">
              <RateAmount>
                <Amount>4.5</Amount>
              </RateAmount>
            </CriterionBid>
          </AdGroupCriterion>
        </AdGroupCriterionAction>
        <AdGroupCriterionAction>
          <Action>Add</Action>
          <AdGroupCriterion i:type="NegativeAdGroupCriterion">
            <AdGroupId>7100</AdGroupId>
            <Criterion i:type="HotelGroup">
              <Listing>
                <Attribute i:nil="true"/>
                <Operand>City</Operand>
              </Listing>
              <ListingType>Unit</ListingType>
              <ParentCriterionId>-1</ParentCriterionId>
            </Criterion>
            <Id>-3</Id>
          </AdGroupCriterion>
        </AdGroupCriterionAction>
      </CriterionActions>
    </ApplyHotelGroupActionsRequest>
  </s:Body>
</s:Envelope>
