<?xml version="1.0" encoding="UTF-8"?>
<GetPrepackagedOffersRequest sid="spring-1">
  <groupByHotelAndSupplier>true</groupByHotelAndSupplier>
  <currency>EUR</currency>
  <filters>
    <filter id="destRegTop.PT"/>
    <filter id="star.4"/>
  </filters>
  <priceWeight>1</priceWeight>
  <mostPopularWeight>0.5</mostPopularWeight>
</GetPrepackagedOffersRequest>
