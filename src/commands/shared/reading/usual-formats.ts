import { HOTEL_FORMATS } from "../../../hotel/formats/index.js";
import { replies } from "../../../hotel/formats/replies/index.js";

/** These are always loaded. They are also the formats of logs, and of worker threads. */
export const USUAL_FORMATS = [...HOTEL_FORMATS, replies];
