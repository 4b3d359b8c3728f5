import { pointOfSale, pointsOfSale, tag } from "../../support/feeds.js";
import { el, microsoft, ruleTable } from "./tables.js";

const SITE = "https://book.example/";
const withUrl = (url) => pointsOfSale(pointOfSale("web", url));
const withPath = (path) => withUrl(SITE + path);
const withIds = (...ids) => pointsOfSale(...ids.map((id) => pointOfSale(id, SITE)));
const MATCH = tag("Match", { status: "yes" });
const containing = (content, type) =>
  pointsOfSale(tag("PointOfSale", { id: "web", type }, content));
const namedIn = (display_language, ...languages) =>
  containing([
    tag("DisplayNames", { display_text: "Inn", display_language }),
    ...languages.map((language) => tag("Match", { status: "yes", language })),
    el("URL", SITE),
  ]);

ruleTable("duplicate-point-of-sale", withIds, { warning: [["a", "a"]], valid: [["a", "b"]] });
ruleTable("duplicate-point-of-sale", withIds, { error: [["a", "a"]] }, microsoft);
ruleTable("point-of-sale-incomplete", containing, {
  warning: [MATCH, el("URL", SITE)],
  valid: [[MATCH, "phone"], MATCH + tag("Phone", { number: 1 }, tag("Fee"))],
});
ruleTable(
  "point-of-sale-incomplete",
  containing,
  { error: [el("URL", SITE)], warning: [MATCH] },
  microsoft,
);
ruleTable("display-language-unmatched", namedIn, {
  error: [["fr", "en"]],
  valid: [["fr", "en", "fr"], ["fr-CA", "fr"], ["fr", undefined], "fr"],
});
ruleTable(
  "display-language-unmatched",
  namedIn,
  { error: [["fr", "en"]], warning: [["fr", undefined]] },
  microsoft,
);
ruleTable(
  "never-on-tablets",
  (status, device) => pointsOfSale(pointOfSale("web", SITE, { status, device })),
  {
    error: [["Never", "Tablet"]],
    valid: [
      ["yes", "tablet"],
      ["never", "mobile"],
    ],
  },
  microsoft,
);
ruleTable("unknown-link-variable", withPath, {
  warning: ["(LENGHT)", "(length)", "?a=(year)"],
  valid: ["(LENGTH)", "hotel_(cork)", "(year)", "?a=(day)"],
  says: [
    ["(LENGHT)", "`(LENGTH)`"],
    ["(HOTEL-ID)", "`(PARTNER-HOTEL-ID)`"],
    ["(BRAND)", "use a variable from the platform's list"],
  ],
});
ruleTable("link-variable-misbracketed", withPath, {
  warning: ["(LENGTH", "LENGTH)", "%28LENGTH%29", "(LENGTH&(LENGTH"],
  valid: ["(LENGTH)", "LENGTH", "(maxLENGTH)", "(LENGTHy)", "(CORK"],
});
ruleTable("child-variable-outside-loop", withPath, {
  warning: [
    "(CHILD-AGE)",
    "(IF-PROMO-CODE)(CHILD-INDEX)(ENDIF)",
    "(IF-PROMO-CODE)(ELSE)(CHILD-AGE)(ENDIF)",
  ],
  valid: ["(FOR-EACH-CHILD-AGE)(CHILD-AGE)(END-FOR-EACH)"],
});
ruleTable("child-variable-outside-loop", withPath, { valid: ["(CHILD-AGE)"] }, microsoft);
ruleTable("link-block-unbalanced", withPath, {
  error: ["(IF-PROMO-CODE)", "(ENDIF)", "(FOR-EACH-CHILD-AGE)"],
  valid: ["(IF-PROMO-CODE)a(ELSE)b(ENDIF)"],
});
ruleTable("landing-url-malformed", withUrl, {
  warning: ["book.example", `${SITE}a b`, `${SITE}?a&amp;b`],
  valid: ["HTTP://book.example/?a&b", `(IF-PROMO-CODE)${SITE}(ENDIF)`],
});
ruleTable("landing-url-without-dates", withPath, {
  warning: ["", "?checkin=2027-02-20", "?nights=(LENGTH)"],
  valid: ["?day=(CHECKINDAY)", "?stay=(CUSTOM1)", "?day=(checkinday)"],
});
