import type { Labelled } from "../score";

/** Prose, stories and Markdown. */
export const MIXED: Labelled[] = [
  {
    title: "car hire",
    text: `We rent vehicles from several branches. Every branch has a name, a street address and opening hours. A vehicle is based at one branch and has a registration plate, a make, a model and a daily rate.
Customers make reservations. A reservation is for a single vehicle and has a pickup date, a return date and a status (requested, confirmed, cancelled).
Customers must provide a driving licence number. Damage reports are filed against a vehicle and include a description and a repair cost.`,
    entities: {
      vehicle: "registration plate, make, model, daily rate",
      branch: "name, street address, opening hours",
      customer: "driving licence number",
      reservation: "pickup date, return date, status",
      "damage report": "description, repair cost",
    },
    relations: [
      "branch 1:n vehicle",
      "customer 1:n reservation",
      "vehicle 1:n reservation",
      "vehicle 1:n damage report",
    ],
  },
  {
    title: "recipe stories",
    text: `- As a cook, I want to publish recipes with a title, a cooking time and a difficulty (easy, medium, hard), so that others can try them.
- As a cook, I want to add steps to a recipe.
- As a reader, I want to bookmark recipes so I can find them later.
- As a reader, I want to leave a review on a recipe, with a rating and a comment.
- As a reader, I want to search recipes by ingredient.
- A recipe uses many ingredients, and an ingredient appears in many recipes.`,
    entities: {
      cook: "",
      recipe: "title, cooking time, difficulty",
      step: "",
      reader: "",
      review: "rating, comment",
      ingredient: "",
    },
    relations: [
      "cook 1:n recipe",
      "recipe 1:n step",
      "reader n:m recipe",
      "reader 1:n review",
      "recipe 1:n review",
      "recipe n:m ingredient",
    ],
  },
  {
    title: "help desk in Markdown",
    text: `# Help desk

Support agents answer tickets raised by our customers.

## Data

### Ticket
* subject
* priority (low / normal / urgent)
* opened at
* belongs to a customer
* may be assigned to an agent

### Agent
* full name
* email (unique)

### Message
Each ticket has a thread of messages. A message has a body and may have several attachments.

## Non-functional requirements
* Search results must appear within a second.
* Backups run nightly.`,
    entities: {
      ticket: "subject, priority, opened at",
      agent: "full name, email",
      customer: "",
      message: "body",
      attachment: "",
    },
    relations: ["customer 1:n ticket", "agent 1:n ticket", "ticket 1:n message", "message 1:n attachment"],
  },
  {
    title: "an email from a gym",
    text: `Hi, here's roughly what we need. Right now everything lives in a spreadsheet and it's a mess. People sign up as members and pick a plan, which has a monthly fee. We run classes most days, and each class is led by an instructor. Members book classes, but a class can't take more people than its capacity. It would be great to know each member's phone number and emergency contact. Oh, and instructors get paid an hourly rate.`,
    entities: {
      member: "phone number, emergency contact",
      plan: "monthly fee",
      class: "capacity",
      instructor: "hourly rate",
    },
    relations: ["plan 1:n member", "instructor 1:n class", "member n:m class"],
  },
  {
    title: "conference specification",
    text: `1. A conference shall have a name, a venue and a start date.
2. A conference shall consist of one or more sessions.
3. Each session shall take place in exactly one room.
4. A room has a name and a capacity.
5. A session is presented by one or more speakers; a speaker may present several sessions.
6. Attendees purchase tickets. A ticket has a price and a type, which is one of standard, student or sponsor.
7. Each ticket is valid for one conference.
8. The system shall log all failed sign-in attempts.`,
    entities: {
      conference: "name, venue, start date",
      session: "",
      room: "name, capacity",
      speaker: "",
      attendee: "",
      ticket: "price, type",
    },
    relations: [
      "conference 1:n session",
      "room 1:n session",
      "session n:m speaker",
      "attendee 1:n ticket",
      "conference 1:n ticket",
    ],
  },
  {
    title: "sensors",
    text: `An organization owns many sites. Devices are installed at a site. Each device has a serial number, a firmware version and settings.
A device sends readings, and every reading has a value, a unit and a timestamp. If a reading exceeds a threshold, an alert is raised for the device.
Alerts have a severity (info, warning, critical) and can be acknowledged by a technician. Technicians are responsible for multiple sites.`,
    entities: {
      organization: "",
      site: "",
      device: "serial number, firmware version, settings",
      reading: "value, unit, timestamp",
      alert: "severity",
      technician: "",
    },
    relations: [
      "organization 1:n site",
      "site 1:n device",
      "device 1:n reading",
      "device 1:n alert",
      "technician 1:n alert",
      "technician n:m site",
    ],
  },
  {
    title: "lettings",
    text: `Landlords list properties, each of which has an address, a number of bedrooms and a monthly rent. A tenant signs a lease for a property. The lease specifies the start date, the end date and the deposit. Rent payments are recorded against the lease with their amount and payment date. Tenants can submit maintenance requests describing the problem. A contractor is then assigned to the request.`,
    entities: {
      landlord: "",
      property: "address, number of bedrooms, monthly rent",
      tenant: "",
      lease: "start date, end date, deposit",
      "rent payment": "amount, payment date",
      "maintenance request": "problem",
      contractor: "",
    },
    relations: [
      "landlord 1:n property",
      "tenant 1:n lease",
      "property 1:n lease",
      "lease 1:n rent payment",
      "tenant 1:n maintenance request",
      "contractor 1:n maintenance request",
    ],
  },
  {
    title: "music",
    text: `Artist - name, country
Album - title, release date
Track - title, duration

Artists release albums. An album is made up of tracks. Listeners create playlists, and a playlist holds any number of tracks. The same track can be on many playlists. Every listener has at most one subscription, with a renewal date.`,
    entities: {
      artist: "name, country",
      album: "title, release date",
      track: "title, duration",
      listener: "",
      playlist: "",
      subscription: "renewal date",
    },
    relations: [
      "artist 1:n album",
      "album 1:n track",
      "listener 1:n playlist",
      "playlist n:m track",
      "listener 1:1 subscription",
    ],
  },
];
