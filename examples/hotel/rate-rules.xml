<?xml version="1.0" encoding="UTF-8"?>
<RateRuleSettings>
  <RateRule id="members">
    <Description>Signed-in users, and guests on our own list</Description>
    <UserRateCondition op="any">
      <UserSignedIn>true</UserSignedIn>
      <UserListId>past-guests</UserListId>
    </UserRateCondition>
    <PromoCode>FRIENDS</PromoCode>
  </RateRule>
</RateRuleSettings>
