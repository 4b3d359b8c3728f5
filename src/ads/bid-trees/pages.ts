const MICROSOFT = "https://learn.microsoft.com/advertising";

export const BULK_PAGES = {
  file: `${MICROSOFT}/bulk-service/bulk-file-schema`,
  upload: `${MICROSOFT}/guides/bulk-download-upload`,
  hotelTree: `${MICROSOFT}/bulk-service/ad-group-hotel-listing-group`,
  productTree: `${MICROSOFT}/bulk-service/ad-group-product-partition`,
  request: `${MICROSOFT}/campaign-management-service/applyhotelgroupactions`,
} as const;
