const LINK_START = /^[^\s"<,;=]*=/;
const TYPICAL_PARAMETER =
  /(^|[?&;])(PointOfSaleCountry|User(Currency|Language)|DisplayedPrice(Currency)?|(Cabin|Carrier|FlightNumber|DepartureDate)1)=/gi;
const TYPICAL_SETTING =
  /"((Account|Tech)POC(Email|Name)|(HigherCabin|MultiSlice)Support|PassengerTypeMap|CallCenterPhone)"\s*:/gi;
const LINES_SAMPLED = 20;

/** In a file of links, every line holds a link unless it is blank or a comment. */
export function holdsLink(line: string): boolean {
  return line !== "" && !line.startsWith("#");
}

/** At least half of the first lines must be links, so that a page that quotes one is skipped. */
export function isLinkFile(head: string): boolean {
  const lines = head.split("\n", 10 * LINES_SAMPLED).map((line) => line.trim());
  const sample = lines.filter(holdsLink).slice(0, LINES_SAMPLED);
  const links = sample.filter((line) => LINK_START.test(line) && hasTwo(TYPICAL_PARAMETER, line));
  return links.length > 0 && links.length * 2 >= sample.length;
}

export function isPartnerConfig(head: string): boolean {
  return head.trimStart().startsWith("{") && hasTwo(TYPICAL_SETTING, head);
}

function hasTwo(pattern: RegExp, text: string): boolean {
  return (text.match(pattern)?.length ?? 0) >= 2;
}
