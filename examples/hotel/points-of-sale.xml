<?xml version="1.0" encoding="UTF-8"?>
<PointsOfSale>
  <PointOfSale id="web">
    <Match status="yes"/>
    <URL>https://quayhouse.example/book/(PARTNER-ROOM-ID)/(PACKAGE-ID)?from=(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)&amp;nights=(LENGTH)&amp;adults=(NUM-ADULTS)(FOR-EACH-CHILD-AGE)&amp;child=(CHILD-AGE)(END-FOR-EACH)(IF-PROMO-CODE)&amp;code=(PROMO-CODE)(ENDIF)</URL>
  </PointOfSale>
  <PointOfSale id="portuguese">
    <DisplayNames display_text="Casa do Cais" display_language="pt"/>
    <Match status="yes" language="pt"/>
    <URL>https://quayhouse.example/pt/reservar?de=(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)&amp;noites=(LENGTH)</URL>
  </PointOfSale>
</PointsOfSale>
