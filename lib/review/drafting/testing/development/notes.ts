import type { Labelled } from "../score";

/** Tables, lists and shorthand. */
export const NOTES: Labelled[] = [
  {
    title: "CRM in one table",
    text: `| Entity | Description | Key fields |
|---|---|---|
| Account | A company that we sell to | name, industry, website |
| Contact | A person at an account | first name, last name, email |
| Deal | A possible sale | title, value, close date |
| Activity | A call or a meeting | subject, due date |

| From | Relationship | To |
|---|---|---|
| Account | has many | Contact |
| Deal | belongs to | Account |
| Deal | 1:N | Activity |
| Contact | many-to-many | Deal |`,
    entities: {
      account: "name, industry, website",
      contact: "first name, last name, email",
      deal: "title, value, close date",
      activity: "subject, due date",
    },
    relations: ["account 1:n contact", "account 1:n deal", "deal 1:n activity", "contact n:m deal"],
  },
  {
    title: "data dictionary",
    text: `## Data model

### \`subscribers\`

| Column | Type | Required | Description |
|:--|:--|:--|:--|
| id | uuid | yes | Primary key |
| email | varchar(255) | yes | Must be unique |
| confirmed_at | timestamp | no | When they clicked the link |

### \`campaigns\`

Column | Type | Required | Description
--- | --- | --- | ---
id | uuid | yes |
subject | text | yes | Shown in the inbox, before the preview
state | enum | yes | draft, scheduled, sent
template_id | uuid | no | FK to templates

### \`deliveries\`

| Column | Type | Required | Description |
|---|---|---|---|
| campaign_id | uuid | yes | |
| recipient_id | uuid | yes | References subscribers |
| opened | boolean | yes | |`,
    entities: { subscriber: "email, confirmed at", campaign: "subject, state", delivery: "opened", template: "" },
    relations: ["template 1:n campaign", "campaign 1:n delivery", "subscriber 1:n delivery"],
  },
  {
    title: "meeting notes",
    text: `Notes 3 March
Attendees: Sam, Priya, Lee

- warehouses have bins, each bin has a code + capacity
- product: sku, name, barcode (optional)
- a product can be in many bins and a bin can hold many products
- shipments come from a supplier
- shipment has many pallets
- pallet -> shipment (many to one)
- need to track stock counts per bin w/ counted date and quantity
- TODO: ask Lee about returns
- Do we need serial numbers?`,
    entities: {
      warehouse: "",
      bin: "code, capacity",
      product: "sku, name, barcode",
      shipment: "",
      supplier: "",
      pallet: "",
      "stock count": "counted date, quantity",
    },
    relations: [
      "warehouse 1:n bin",
      "product n:m bin",
      "supplier 1:n shipment",
      "shipment 1:n pallet",
      "bin 1:n stock count",
    ],
  },
  {
    title: "nested bullets",
    text: `Entities:

- **Survey**
  - title
  - closes at (optional)
  - created by a user
- **Question**
  - prompt
  - kind: text, choice or scale
  - belongs to Survey
  - has many Options
- **Response**
  - survey (FK)
  - submittedAt
- **Answer**
  - responseId
  - questionId
  - value

A respondent can give several responses.`,
    entities: {
      survey: "title, closes at",
      user: "",
      question: "prompt, kind",
      option: "",
      response: "submitted at",
      answer: "value",
      respondent: "",
    },
    relations: [
      "user 1:n survey",
      "survey 1:n question",
      "question 1:n option",
      "survey 1:n response",
      "response 1:n answer",
      "question 1:n answer",
      "respondent 1:n response",
    ],
  },
  {
    title: "shorthand",
    text: `Museum(name, city)
Gallery(name, floor, museum_id)
Artwork(title, year, medium)
Artist(name, nationality)
Exhibition(title, start_date, end_date)

Relationships:
- Artist 1:N Artwork
- Gallery to Exhibition: one-to-many
- There is a many-to-many relationship between artworks and exhibitions.
- One curator, many exhibitions.`,
    entities: {
      museum: "name, city",
      gallery: "name, floor",
      artwork: "title, year, medium",
      artist: "name, nationality",
      exhibition: "title, start date, end date",
      curator: "",
    },
    relations: [
      "museum 1:n gallery",
      "artist 1:n artwork",
      "gallery 1:n exhibition",
      "artwork n:m exhibition",
      "curator 1:n exhibition",
    ],
  },
  {
    title: "glossary",
    text: `## Concepts

**Organization** — the top-level account. Has a name and a billing email.

**Project** — a container for environments, owned by an organization.

**Environment**: belongs to a project. It has a key that must be unique.

**Flag** — a switch that is defined within a project. Flags have a key, a description and can be archived.

A rule is a condition attached to a flag. Rules don't have names, but they do have a priority. An API token is scoped to a single environment and expires on a given date. Every change to a flag creates an audit entry recording the old value and the new value.`,
    entities: {
      organization: "name, billing email",
      project: "",
      environment: "key",
      flag: "key, description, is archived",
      rule: "priority",
      "api token": "expiry date",
      "audit entry": "old value, new value",
    },
    relations: [
      "organization 1:n project",
      "project 1:n environment",
      "project 1:n flag",
      "flag 1:n rule",
      "environment 1:n api token",
      "flag 1:n audit entry",
    ],
  },
  {
    title: "repair shop",
    text: `Customers bring in their bikes. For each bike, store the brand, frame size and colour. A bike can have many repair jobs over time. Each job is handled by one mechanic and uses several parts; the same part can of course be used in other jobs. Parts, which are bought from suppliers, have a part number and a unit cost. A supplier supplies many parts, but we buy each part from only one supplier. No job exists without a bike. A job doesn't always have a quote. Mechanics log time entries against jobs. The customer's name and phone number are required, and the email is optional.`,
    entities: {
      customer: "name, phone number, email",
      bike: "brand, frame size, colour",
      "repair job": "quote",
      mechanic: "",
      part: "part number, unit cost",
      supplier: "",
      "time entry": "",
    },
    relations: [
      "customer 1:n bike",
      "bike 1:n repair job",
      "mechanic 1:n repair job",
      "repair job n:m part",
      "supplier 1:n part",
      "mechanic 1:n time entry",
      "repair job 1:n time entry",
    ],
  },
];
