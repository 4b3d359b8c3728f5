/** The record types that Microsoft's pages and SDKs name. It adds new ones at any time. */

const names = (text: string) => text.split(",").map((name) => name.trim());

const OF_CAMPAIGN_OR_AD_GROUP = names(`
  Action Ad Extension, Age Criterion, App Ad Extension, Callout Ad Extension,
  Combined List Association, Company Name Criterion, Custom Audience Association,
  Customer List Association, DayTime Criterion, DeviceOS Criterion, Filter Link Ad Extension,
  Flyer Ad Extension, Gender Criterion, Image Ad Extension,
  Impression Based Remarketing List Association, In Market Audience Association,
  Industry Criterion, Job Function Criterion, Label, Location Criterion,
  Location Intent Criterion, Logo Ad Extension, Negative Age Criterion,
  Negative Combined List Association, Negative Custom Audience Association,
  Negative Customer List Association, Negative Dynamic Search Ad Target,
  Negative Gender Criterion, Negative Impression Based Remarketing List Association,
  Negative In Market Audience Association, Negative Keyword, Negative Location Criterion,
  Negative Product Audience Association, Negative Remarketing List Association,
  Negative Similar Remarketing List Association, Negative Site, Price Ad Extension,
  Product Audience Association, Promotion Ad Extension, Radius Criterion,
  Remarketing List Association, Review Ad Extension, Similar Remarketing List Association,
  Sitelink Ad Extension, Structured Snippet Ad Extension, Video Ad Extension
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
  Action Ad Extension, App Ad Extension, Callout Ad Extension, Content Negative Keyword List,
  Content Negative Keyword List Association, Content Shared Negative Keyword,
  Filter Link Ad Extension, Flyer Ad Extension, Image Ad Extension, Location Ad Extension,
  Logo Ad Extension, Negative Keyword List, Negative Keyword List Association,
  Placement Exclusion List, Placement Exclusion List Item, Placement Inclusion List,
  Placement Inclusion List Item, Price Ad Extension, Promotion Ad Extension, Review Ad Extension,
  Shared Content Negative Keyword, Shared Negative Keyword, Sitelink Ad Extension,
  Structured Snippet Ad Extension, Video Ad Extension
`);

export const ADS = names(`
  App Install Ad, Dynamic Search Ad, Expanded Text Ad, Hotel Ad, Product Ad, Responsive Ad,
  Responsive Search Ad, Text Ad
`);

const OTHERS = names(`
  Account, Action Ad Extension, Ad Group, Adcustomizer Attribute, Adgroup Adcustomizer Attribute,
  App Ad Extension, AppDownload Goal, AppInstall Goal, Asset Group, Asset Group Listing Group,
  Asset Group Search Theme, Asset Group Url Target, Audience Group,
  Audience Group Asset Group Association, Bid Strategy, Brand Item, Brand Kit, Brand List,
  Budget, Call Ad Extension, Callout Ad Extension, Campaign, Combined List, Content Placement,
  ConversionValueRule, Custom Audience, Custom Segment, Customer List, Customer List Item,
  Data Exclusion, Disclaimer, Disclaimer Ad Extension, Duration Goal, Event Goal, Experiment,
  Experiments, Feed, Feed Item, Filter Link Ad Extension, Flyer Ad Extension, Format Version,
  Hotel, Hotel Association, Hotel Group, Image, Image Ad Extension,
  Impression Based Remarketing List, In Market Audience, InStoreTransaction Goal,
  InStoreVisit Goal, Keyword, Keyword Adcustomizer Attribute, Keyword Best Position Bid,
  Keyword First Page Bid, Keyword Label, Keyword Main Line Bid, Label, Location Ad Extension,
  Logo Ad Extension, Negative Keyword List, New Customer Acquisition Goal, Offline Conversion,
  OfflineConversion Goal, Online Conversion Adjustment, PagesViewedPerVisit Goal,
  Price Ad Extension, Product Audience, Product Goal, Promotion Ad Extension, Remarketing List,
  Review Ad Extension, Seasonality Adjustment, Shared Negative Keyword, Similar Remarketing List,
  Sitelink Ad Extension, Structured Snippet Ad Extension, Topic, URL Goal, Video,
  Video Ad Extension
`);

export const TYPE_NAMES: readonly string[] = [
  ...OTHERS,
  ...ADS.flatMap((name) => [name, `${name} Label`]),
  ...OF_ACCOUNT.map((name) => `Account ${name}`),
  ...[...OF_CAMPAIGN, ...OF_CAMPAIGN_OR_AD_GROUP].map((name) => `Campaign ${name}`),
  ...[...OF_AD_GROUP, ...OF_CAMPAIGN_OR_AD_GROUP].map((name) => `Ad Group ${name}`),
];
