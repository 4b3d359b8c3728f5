const LINK_START = /^[^\s"<,;=]*=/;
const TELLING_PARAMETERS = [
  "PointOfSaleCountry|User(?:Currency|Language)|DisplayedPrice(?:Currency)?",
  "(?:Cabin|Carrier|FlightNumber|DepartureDate)1",
];
const LINK_PARAMETER = new RegExp(`(?:^|[?&;])(${TELLING_PARAMETERS.join("|")})=`, "gi");
const LINES_SAMPLED = 20;

/** Whether a line of a file of links is meant as one. */
export function holdsLink(line: string): boolean {
  return line !== "" && !line.startsWith("#");
}

/** At least half of the first lines are links, which is not so of a page that quotes one. */
export function isLinkFile(head: string): boolean {
  const lines = head.split("\n", 10 * LINES_SAMPLED).map((line) => line.trim());
  const sample = lines.filter(holdsLink).slice(0, LINES_SAMPLED);
  const links = sample.filter(
    (line) => LINK_START.test(line) && (line.match(LINK_PARAMETER)?.length ?? 0) >= 2,
  );
  return links.length > 0 && links.length * 2 >= sample.length;
}

const TELLING_SETTINGS = [
  "(?:Account|Tech)POC(?:Email|Name)|(?:HigherCabin|MultiSlice)Support",
  "PassengerTypeMap|CallCenterPhone",
];
const TELLING_SETTING = new RegExp(`"(${TELLING_SETTINGS.join("|")})"\\s*:`, "gi");

export function isPartnerConfig(head: string): boolean {
  return head.trimStart().startsWith("{") && (head.match(TELLING_SETTING)?.length ?? 0) >= 2;
}
