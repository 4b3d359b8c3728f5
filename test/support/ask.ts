import { expect } from "vitest";
import { check, simulate } from "../../src/index.js";

/** 2027-05-03 is a Monday. */
export const STAY = { checkin: "2027-05-03", booked: "2027-02-01" };

export function ask(feeds, request = {}) {
  const isListed = Array.isArray(request.rate) || Array.isArray(request.rateAfterTax);
  const nights = isListed || request.checkout ? undefined : 1;
  return simulate(feeds, { ...STAY, nights, ...request });
}

/** The cheapest offer. The feeds must have no error, so that no test passes by a slip in them. */
export async function offer(feeds, request = {}) {
  const simulation = await ask(feeds, request);
  expect(simulation.errors).toEqual([]);
  return simulation.offers[0];
}

export const total = async (feeds, request = {}) => (await offer(feeds, request)).total;

export async function reasons(feeds, request = {}) {
  return (await offer(feeds, request)).reasons.map(({ reason }) => reason);
}

export async function notes(feeds, request = {}) {
  return (await ask(feeds, request)).notes.map(({ note }) => note);
}

export async function issues(feeds, options = {}) {
  return (await check(feeds, options)).files.flatMap((file) => file.issues);
}

export async function rulesBroken(feeds, options = {}) {
  return (await issues(feeds, options)).map(({ rule }) => rule);
}
