export type { AdPreview, AdRequest, PreviewedAd, PreviewedLine } from "./jobs/preview-ad.js";
export { previewAd } from "./jobs/preview-ad.js";
export type { PreviewProblem } from "./jobs/preview-problem.js";
export type { PreviewedUrl, UrlPreview, UrlRequest } from "./jobs/preview-url.js";
export { previewUrl } from "./jobs/preview-url.js";
