import type { Labelled } from "./score";

/** Written and labelled after the rules, and before the rules ran on them. Change no rule to suit these. */
export const HELD_OUT: Labelled[] = [
  {
    title: "law firm memo",
    text: `To: the developers
Re: replacing our case files

Our firm represents clients in legal matters. Every matter is opened for one client and is given a reference number, a short description and an opening date. Several lawyers may work on the same matter, although only one of them is billed at the partner rate. Lawyers record their time in timesheet entries, each of which relates to a matter and shows the hours spent. Hearings are listed by a court, and we must never miss one, so each hearing needs its date and the matter it concerns. Clients have a name and a correspondence address.`,
    entities: {
      client: "name, correspondence address",
      matter: "reference number, description, opening date",
      lawyer: "",
      "timesheet entry": "hours",
      hearing: "date",
      court: "",
    },
    relations: [
      "client 1:n matter",
      "lawyer n:m matter",
      "lawyer 1:n timesheet entry",
      "matter 1:n timesheet entry",
      "court 1:n hearing",
      "matter 1:n hearing",
    ],
  },
  {
    title: "workout app stories",
    text: `Epic: Training

* As an athlete, I want to log workouts with a date and a duration, so I can see my progress.
* As an athlete, I want to pick exercises from a library and add them to my workout.
* As an athlete, I want to follow other athletes.
* As a trainer, I want to write training plans for my athletes.
* As an athlete, I want to be reminded when I miss a day.

Notes: an exercise has a name, a muscle group and a demo video. Each workout is made up of sets; a set is for one exercise and stores reps and weight.`,
    entities: {
      athlete: "",
      workout: "date, duration",
      exercise: "name, muscle group, demo video",
      trainer: "",
      "training plan": "",
      set: "reps, weight",
    },
    relations: [
      "athlete 1:n workout",
      "athlete n:m athlete",
      "trainer 1:n training plan",
      "athlete 1:n training plan",
      "workout 1:n set",
      "exercise 1:n set",
    ],
  },
  {
    title: "zoo examination question",
    text: `A zoo wishes to computerise its records. The zoo houses animals in enclosures. Each animal has a name, a sex and a date of arrival, and belongs to exactly one species. A species has a common name and a conservation status. An enclosure may hold several animals, but an animal lives in only one enclosure. Keepers look after enclosures: a keeper can be responsible for many enclosures and an enclosure may have more than one keeper. Whenever an animal is examined, a medical record is created, which notes the diagnosis and the date. Draw an ER diagram for this scenario.`,
    entities: {
      animal: "name, sex, date of arrival",
      enclosure: "",
      species: "common name, conservation status",
      keeper: "",
      "medical record": "diagnosis, date",
    },
    relations: ["enclosure 1:n animal", "species 1:n animal", "keeper n:m enclosure", "animal 1:n medical record"],
  },
  {
    title: "on-call PRD",
    text: `# On-call scheduling (v1)

## Background
Engineers are paged through a shared phone today, and nobody knows who is covering weekends.

## What we're building
Every service is owned by a team. Teams define one or more rotations. A rotation has a name, a time zone and a handoff time, and is broken into shifts. Each shift is covered by one engineer between a start time and an end time.

When a monitor fires, we open an incident against the affected service. Incidents have a title, a severity (SEV1, SEV2, SEV3) and a resolved flag. Engineers can post updates to an incident.

## UI
The calendar view shows shifts by week. A dropdown switches between teams.

## Non-goals
Customers cannot subscribe to status pages yet.`,
    entities: {
      service: "",
      team: "",
      rotation: "name, time zone, handoff time",
      shift: "start time, end time",
      engineer: "",
      incident: "title, severity, resolved flag",
      update: "",
    },
    relations: [
      "team 1:n service",
      "team 1:n rotation",
      "rotation 1:n shift",
      "engineer 1:n shift",
      "service 1:n incident",
      "engineer 1:n update",
      "incident 1:n update",
    ],
  },
  {
    title: "brewery chat messages",
    text: `ok so for the brewery thing
we have recipes, and each recipe uses a bunch of ingredients
every batch is brewed from a recipe in one of our tanks
batches need a brew date, volume and abv
a batch gets packaged into kegs
kegs go out to pubs and we have to know which pub has which keg
pubs have a name + contact phone
tanks just have a number and a capacity`,
    entities: {
      recipe: "",
      ingredient: "",
      batch: "brew date, volume, abv",
      tank: "number, capacity",
      keg: "",
      pub: "name, contact phone",
    },
    relations: ["recipe n:m ingredient", "recipe 1:n batch", "tank 1:n batch", "batch 1:n keg", "pub 1:n keg"],
  },
  {
    title: "charging network wiki page",
    text: `## Domain objects

### Station
A physical location where drivers charge. Stations are run by an operator.

| Attribute | Format | Notes |
| --- | --- | --- |
| Name | string | |
| Latitude | float | |
| Longitude | float | |

### Connector
Every station has between one and eight connectors.

| Attribute | Format | Notes |
| --- | --- | --- |
| Plug type | enum | CCS, CHAdeMO, Type 2 |
| Max power | integer | in kW |

### Charging session
A driver starts a session at a connector. It is priced according to a tariff.

- Started at
- Ended at (empty while charging)
- Energy delivered`,
    entities: {
      station: "name, latitude, longitude",
      operator: "",
      connector: "plug type, max power",
      "charging session": "started at, ended at, energy delivered",
      driver: "",
      tariff: "",
    },
    relations: [
      "operator 1:n station",
      "station 1:n connector",
      "driver 1:n charging session",
      "connector 1:n charging session",
      "tariff 1:n charging session",
    ],
  },
  {
    title: "grants tender",
    text: `3.1 The solution must enable applicants to submit proposals to a funding round.
3.2 Each funding round must have an opening date, a closing date and a total budget.
3.3 A proposal must state its title, abstract and requested amount.
3.4 Each proposal is to be evaluated by at least two assessors. Assessors must not see each other's scores.
3.5 A successful proposal results in a grant. A grant is paid in instalments, each having a due date and an amount.
3.6 Grant holders are required to file progress reports.
3.7 The solution must comply with accessibility standards and be hosted in the EU.`,
    entities: {
      applicant: "",
      proposal: "title, abstract, requested amount",
      "funding round": "opening date, closing date, total budget",
      assessor: "",
      grant: "",
      instalment: "due date, amount",
      "progress report": "",
    },
    relations: [
      "applicant 1:n proposal",
      "funding round 1:n proposal",
      "proposal n:m assessor",
      "proposal 1:1 grant",
      "grant 1:n instalment",
      "grant 1:n progress report",
    ],
  },
  {
    title: "salon interview",
    text: `Q: How does a normal day work?
A: Clients ring up and book an appointment with a stylist. An appointment can include more than one service, like a cut and a colour. Every service has a price and a duration.
Q: Anything else that you keep?
A: Stylists each have their own chair. We sell gift vouchers too, and those have a code, a value and an expiry date. For clients we only keep a name and a mobile number. Sometimes a client is referred by another client.`,
    entities: {
      client: "name, mobile number",
      appointment: "",
      stylist: "",
      service: "price, duration",
      chair: "",
      "gift voucher": "code, value, expiry date",
    },
    relations: [
      "client 1:n appointment",
      "stylist 1:n appointment",
      "appointment n:m service",
      "stylist 1:1 chair",
      "client 1:n client",
    ],
  },
  {
    title: "translation tool README",
    text: `Lingo keeps your app's strings in sync. A **project** groups **keys**, and targets any number of **languages**. Each key has a name and an optional screenshot. For every key and language there is a **translation**, which holds the text and a review state (\`draft\`, \`approved\`). Translations are written by **translators**, who can be invited to many projects. A **glossary** belongs to a project and lists **terms**. Run \`lingo push\` to upload your files.`,
    entities: {
      project: "",
      key: "name, screenshot",
      language: "",
      translation: "text, review state",
      translator: "",
      glossary: "",
      term: "",
    },
    relations: [
      "project 1:n key",
      "project n:m language",
      "key 1:n translation",
      "language 1:n translation",
      "translator 1:n translation",
      "translator n:m project",
      "project 1:n glossary",
      "glossary 1:n term",
    ],
  },
  {
    title: "marina outline",
    text: `Marina management - what to store

1. Berths
   - number
   - max length
   - each berth is on a pontoon
2. Boats
   - name, length, registration
   - owned by a skipper (a skipper can own several)
3. Moorings
   - which boat, which berth
   - from date / to date
   - nightly fee
4. Skippers
   - full name
   - email
   - can request maintenance jobs`,
    entities: {
      berth: "number, max length",
      pontoon: "",
      boat: "name, length, registration",
      skipper: "full name, email",
      mooring: "from date, to date, nightly fee",
      "maintenance job": "",
    },
    relations: [
      "pontoon 1:n berth",
      "skipper 1:n boat",
      "boat 1:n mooring",
      "berth 1:n mooring",
      "skipper 1:n maintenance job",
    ],
  },
];
