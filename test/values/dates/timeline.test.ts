import fc from "fast-check";
import { expect, test } from "vitest";
import { Timeline } from "../../../src/values/dates/timeline.js";
import { SEED } from "../../support/arbitraries.js";

test("a timeline gives the same values as storing each day separately", () => {
  const span = fc
    .tuple(fc.integer({ min: -10, max: 30 }), fc.nat(20), fc.constantFrom(127, 127, 96, 31, 5))
    .map(([from, length, weekdays]) => ({ from, to: from + length, weekdays }));
  const property = fc.property(fc.array(span, { maxLength: 10 }), (spans) => {
    const timeline = new Timeline();
    const days = new Map();
    spans.forEach((it, index) => {
      timeline.update(it, (stored = "") => `${stored}${index}`);
      for (let day = it.from; day <= it.to; day++) {
        const fromMonday = (new Date(day * 86_400_000).getUTCDay() + 6) % 7;
        if (it.weekdays & (1 << fromMonday)) days.set(day, `${days.get(day) ?? ""}${index}`);
      }
    });
    for (let day = -12; day <= 52; day++) expect(timeline.at(day)).toBe(days.get(day));
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

test("runs cover each day once, and neither they nor a copy change with the timeline", () => {
  const span = fc
    .tuple(fc.nat(30), fc.nat(9), fc.constantFrom(127, 127, 127, 96, 31))
    .map(([from, length, weekdays]) => ({ from, to: from + length, weekdays }));
  const daysOf = ({ from, to, weekdays }) =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index).filter(
      (day) => weekdays & (1 << ((day + 3) % 7)),
    );
  const byDay = (runs) =>
    runs.flatMap((run) => daysOf(run).map((day) => [day, run.value])).sort(([a], [b]) => a - b);
  const spans = fc.array(span, { maxLength: 6 });
  const property = fc.property(spans, spans, span, (first, later, asked) => {
    const timeline = new Timeline();
    for (const it of first.toSorted((a, b) => a.from - b.from)) timeline.set(it, it.from % 3);
    const expected = daysOf(asked).map((day) => [day, timeline.at(day)]);
    const [runs, copy] = [timeline.runs(asked), timeline.copy()];
    for (const it of later) timeline.set(it, 1);
    expect([byDay(runs), byDay(copy.runs(asked))]).toEqual([expected, expected]);
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});
