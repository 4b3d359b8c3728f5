import { control, inRates, KING_FLEX } from "../ota/examples.js";

export const BY_LENGTH = `${KING_FLEX} RatePlanType="26"`;

export function amountXml(attributes = 'AmountBeforeTax="120"'): string {
  return `<BaseByGuestAmt ${attributes} CurrencyCode="EUR"/>`;
}

export function rateXml(attributes = "", amounts = amountXml()): string {
  return `<Rate${attributes && ` ${attributes}`}><BaseByGuestAmts>${amounts}</BaseByGuestAmts></Rate>`;
}

export function recordXml(target = control(), ...rates: string[]): string {
  const lines = rates.map((rate) => `    ${rate}\n`).join("");
  const content = rates.length > 0 ? `  <Rates>\n${lines}  </Rates>\n` : "";
  return `<RateAmountMessage>\n  ${target}\n${content}</RateAmountMessage>`;
}

export const inRate = inRates.within(`<RateAmountMessage>${control()}<Rates><Rate>`);
export const inAmounts = inRate.within("<BaseByGuestAmts>");
