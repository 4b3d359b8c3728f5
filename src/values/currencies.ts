/**
 * The currencies of ISO 4217 and their minor units. `Intl` is not used: its list and its decimals
 * differ between Node versions, and its decimals are those of everyday use, not of the standard.
 * Source: https://www.six-group.com/en/products-services/financial-information/data-standards.html
 */

const USUAL_PLACES = 2;

/** The list of 2024-06-25 by number of decimals, with XAD and XCG, which were added later. */
const CURRENT = {
  0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
  2: `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BOV BRL BSD BTN BWP BYN
    BZD CAD CDF CHE CHF CHW CNY COP COU CRC CUC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP
    GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR IRR JMD KES KGS KHR KPW KYD KZT LAK
    LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK
    NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP
    STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD USN UYU UZS VED VES WST XAD XCD XCG
    YER ZAR ZMW ZWG`,
  3: "BHD IQD JOD KWD LYD OMR TND",
  4: "CLF UYW",
};

/**
 * Withdrawn and unofficial codes, and units such as gold for which the standard gives no decimals.
 * Accepting one is better than a false error.
 */
const OTHERS = {
  0: "ADP BYR ESP ITL LUF MGF TRL",
  2: `AFA ALK AOK AON AOR ARA ARL ARM ARP ATS AZM BAD BAN BEC BEF BEL BGL BGM BGO BOL BOP BRB BRC
    BRE BRN BRR BRZ BUK BYB CLE CNH CNX CSD CSK CYP DDM DEM ECS ECV EEK ESA ESB FIM FRF GEK GHC
    GNS GQE GRD GWE GWP HRD HRK IEP ILP ILR ISJ KRH KRO LTL LTT LUC LUL LVL LVR MAF MCF MDC MKN
    MLF MRO MTL MTP MVP MXP MZE MZM NIC NLG PEI PES PLZ PTE RHD ROL RUR SDD SDP SIT SKK SLL SRG
    STD SUR TJR TMM TPE UAK UGS USS UYP VEB VEF VNN XAG XAU XBA XBB XBC XBD XDR XEU XFO XFU XPD
    XPT XRE XSU XUA YDD YUD YUM YUN YUR ZAL ZMK ZRN ZRZ ZWD ZWL ZWR`,
};

const PLACES = new Map(
  [CURRENT, OTHERS]
    .flatMap((table) => Object.entries(table))
    .flatMap(([places, codes]) =>
      codes.split(/\s+/).map((code) => [code, Number(places)] as const),
    ),
);

export function isCurrency(code: string): boolean {
  return PLACES.has(code);
}

/** How many decimals the currency's minor unit has: JPY 0, USD 2, KWD 3. */
export function minorUnitPlaces(currency: string): number {
  return PLACES.get(currency.toUpperCase()) ?? USUAL_PLACES;
}

const NICKNAMES: Record<string, string> = {
  "€": "EUR",
  "£": "GBP",
  US$: "USD",
  EURO: "EUR",
  RMB: "CNY",
  YEN: "JPY",
  UKP: "GBP",
  NTD: "TWD",
};

export function suggestCurrency(text: string): string | undefined {
  const upper = text.toUpperCase();
  return isCurrency(upper) ? upper : NICKNAMES[upper];
}
