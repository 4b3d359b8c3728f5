import { firstTagNameIn } from "../../../engine/files/recognise.js";

export const REQUEST = "ApplyHotelGroupActionsRequest";

export function isHotelGroupRequest(head: string): boolean {
  if (/^\s*\{/.test(head)) {
    // The request for product partitions has the same structure.
    const isForProducts = /"(ProductPartition|PartitionType)"/.test(head);
    return /"CriterionActions"\s*:\s*(\[|null)/.test(head) && !isForProducts;
  }
  if (!/^\s*</.test(head) || !head.includes(REQUEST)) return false;
  const root = firstTagNameIn(head);
  return root === "Envelope" || root === REQUEST;
}
