// A user's program. The install check compiles and runs it as ESM and as CommonJS.

import { type Simulation, simulate, UsageError } from "feedlint";

const stay = { checkin: "2027-05-06", nights: 3, booked: "2027-02-01" };

simulate("node_modules/feedlint/examples/hotel", stay).then(({ offers: [offer] }: Simulation) => {
  if (!offer?.available || offer.total !== "360.38") throw new UsageError("the total is wrong");
});

// @ts-expect-error The compiler reports this line only if the types are really there.
export const wrong = () => simulate("feeds", { ...stay, nights: "three" });
