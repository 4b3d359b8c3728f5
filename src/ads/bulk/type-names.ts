/** The record types that Microsoft's pages and SDKs name. It adds new ones at any time. */

const names = (text: string) => text.split(",").map((name) => name.trim());

const EXTENSIONS = names(`
  Action, App, Callout, Filter Link, Flyer, Image, Logo, Price, Promotion, Review, Sitelink,
  Structured Snippet, Video
`).map((name) => `${name} Ad Extension`);

const AUDIENCES = names(`
  Combined List, Custom Audience, Customer List, Impression Based Remarketing List,
  In Market Audience, Product Audience, Remarketing List, Similar Remarketing List
`).flatMap((name) => [`${name} Association`, `Negative ${name} Association`]);

const OF_CAMPAIGN_OR_AD_GROUP = names(`
  Age Criterion, Company Name Criterion, DayTime Criterion, DeviceOS Criterion, Gender Criterion,
  Industry Criterion, Job Function Criterion, Label, Location Criterion,
  Location Intent Criterion, Negative Age Criterion, Negative Dynamic Search Ad Target,
  Negative Gender Criterion, Negative Keyword, Negative Location Criterion, Negative Site,
  Radius Criterion
`);

const OF_CAMPAIGN = names(`
  Account Placement Exclusion List Association, Account Placement Inclusion List Association,
  Adcustomizer Attribute, Brand List Association, Call Ad Extension, Conversion Goal,
  Deal Criterion, Disclaimer, Disclaimer Ad Extension, Location Ad Extension,
  Negative Keyword List Association, Negative Store Criterion, Negative Webpage, Product Scope
`);

const OF_AD_GROUP = names(`
  Advance Booking Window Criterion, Check In Date Criterion, Check In Day Criterion,
  Custom Segment Association, Dynamic Search Ad Target, Genre Criterion,
  Hotel Date Selection Type Criterion, Hotel Listing Group, Length of Stay Criterion,
  Negative Company Name Criterion, Negative Industry Criterion, Negative Job Function Criterion,
  Placement Criterion, Product Partition, Topic Criterion
`);

const OF_ACCOUNT = names(`
  Content Negative Keyword List, Content Negative Keyword List Association,
  Content Shared Negative Keyword, Location Ad Extension, Negative Keyword List,
  Negative Keyword List Association, Placement Exclusion List, Placement Exclusion List Item,
  Placement Inclusion List, Placement Inclusion List Item, Shared Content Negative Keyword,
  Shared Negative Keyword
`);

export const ADS = names(`
  App Install Ad, Dynamic Search Ad, Expanded Text Ad, Hotel Ad, Product Ad, Responsive Ad,
  Responsive Search Ad, Text Ad
`);

const OTHERS = names(`
  Account, Ad Group, Adcustomizer Attribute, Adgroup Adcustomizer Attribute, AppDownload Goal,
  AppInstall Goal, Asset Group, Asset Group Listing Group, Asset Group Search Theme,
  Asset Group Url Target, Audience Group, Audience Group Asset Group Association, Bid Strategy,
  Brand Item, Brand Kit, Brand List, Budget, Call Ad Extension, Campaign, Combined List,
  Content Placement, ConversionValueRule, Custom Audience, Custom Segment, Customer List,
  Customer List Item, Data Exclusion, Disclaimer, Disclaimer Ad Extension, Duration Goal,
  Event Goal, Experiment, Experiments, Feed, Feed Item, Format Version, Hotel, Hotel Association,
  Hotel Group, Image, Impression Based Remarketing List, In Market Audience,
  InStoreTransaction Goal, InStoreVisit Goal, Keyword, Keyword Adcustomizer Attribute,
  Keyword Best Position Bid, Keyword First Page Bid, Keyword Label, Keyword Main Line Bid, Label,
  Location Ad Extension, Negative Keyword List, New Customer Acquisition Goal, Offline Conversion,
  OfflineConversion Goal, Online Conversion Adjustment, PagesViewedPerVisit Goal,
  Product Audience, Product Goal, Remarketing List, Seasonality Adjustment,
  Shared Negative Keyword, Similar Remarketing List, Topic, URL Goal, Video
`);

const SHARED = [...EXTENSIONS, ...AUDIENCES, ...OF_CAMPAIGN_OR_AD_GROUP];

export const TYPE_NAMES: readonly string[] = [
  ...OTHERS,
  ...EXTENSIONS,
  ...ADS.flatMap((name) => [name, `${name} Label`]),
  ...[...OF_ACCOUNT, ...EXTENSIONS].map((name) => `Account ${name}`),
  ...[...OF_CAMPAIGN, ...SHARED].map((name) => `Campaign ${name}`),
  ...[...OF_AD_GROUP, ...SHARED].map((name) => `Ad Group ${name}`),
];
