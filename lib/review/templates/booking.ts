import {
  audited,
  belongsTo,
  created,
  currency,
  email,
  integer,
  moment,
  money,
  oneOf,
  text,
  type Blueprint,
} from "./blueprint";

export const blueprint: Blueprint = {
  scope:
    "Guests book rooms, courts or tables at a venue, one published time slot at a time. Payment is taken elsewhere.",
  assumptions: [
    "A slot is taken whole by one party.",
    "Staff publish slots ahead of time, and the application keeps them from overlapping.",
  ],
  decisions: [
    {
      stage: "fields",
      question: "How are rows identified?",
      answer: "By random UUIDs.",
      reason: "A booking's id is in the link that lets a guest cancel it.",
    },
    {
      stage: "fields",
      question: "How are times stored?",
      answer: "As instants, with the time zone's name on the venue.",
      reason: "Local times repeat or vanish when the clocks change.",
    },
    {
      stage: "indexes",
      question: "What stops a double booking?",
      answer: "A unique index on the slot, over bookings that are not cancelled.",
      reason: "Two requests at once cannot both pass it, as they can a check in the application.",
    },
    {
      stage: "relations",
      question: "Does a booking follow a later change of price?",
      answer: "No. It copies the slot's price.",
      reason: "A guest pays what they were shown.",
    },
  ],
  openQuestions: [{ stage: "entities", text: "Are recurring bookings needed, and is a series cancelled as a whole?" }],
  enums: { booking_status: ["held", "confirmed", "completed", "no_show", "cancelled"] },
  tables: {
    venues: {
      purpose: "A place that takes bookings.",
      lifecycle: "Created by staff. Deleted only while it has no resources.",
      columns: {
        name: text(),
        slug: text(),
        time_zone: text({ comment: "An IANA name, such as Europe/Lisbon." }),
        currency,
        ...audited,
      },
      uniques: [["slug"]],
    },
    resources: {
      purpose: "A room, court or table that can be booked.",
      lifecycle: "Created by staff. Retired instead of deleted once it has been booked.",
      columns: {
        venue_id: belongsTo("venues", "restrict"),
        name: text(),
        capacity: integer(),
        retired_at: moment({ nullable: true }),
        ...audited,
      },
      uniques: [["venue_id", "name"]],
      checks: { capacity_positive: "capacity > 0" },
    },
    slots: {
      purpose: "A period for which a resource is on offer.",
      lifecycle: "Published ahead of time. Deleted if it passes unbooked.",
      columns: {
        resource_id: belongsTo("resources", "cascade"),
        starts_at: moment(),
        ends_at: moment(),
        price: money(),
        ...created,
      },
      uniques: [["resource_id", "starts_at"]],
      checks: { ends_after_start: "ends_at > starts_at", price_not_negative: "price >= 0" },
    },
    guests: {
      purpose: "A person who books.",
      lifecycle: "Created with their first booking. Anonymised on request.",
      columns: {
        email,
        full_name: text({ sensitive: true }),
        phone: text({ sensitive: true, nullable: true }),
        ...audited,
      },
      uniques: [["email"]],
    },
    bookings: {
      purpose: "A guest's claim on a slot.",
      lifecycle: "Held during checkout, then confirmed, and at last completed, missed or cancelled. Never deleted.",
      columns: {
        slot_id: belongsTo("slots", "restrict", { snapshot: true }),
        guest_id: belongsTo("guests", "restrict"),
        status: oneOf("booking_status", { default: "held" }),
        party_size: integer(),
        price: money({ immutable: true }),
        held_until: moment({ nullable: true }),
        ...audited,
      },
      checks: { party_size_positive: "party_size > 0", hold_expires: "status <> 'held' OR held_until IS NOT NULL" },
      indexes: [
        { on: ["slot_id"], unique: true, where: "status <> 'cancelled'", query: "Whether a slot is taken" },
        { on: ["slot_id", "created_at"], query: "A slot's history, with its cancellations" },
        { on: ["guest_id", "created_at desc"], query: "A guest's bookings, newest first" },
        { on: ["held_until"], where: "status = 'held'", query: "Holds that have run out" },
      ],
    },
    waitlist_entries: {
      purpose: "A guest's wish for a slot that is taken.",
      lifecycle: "Deleted when the guest books or withdraws, or the slot passes.",
      columns: { slot_id: belongsTo("slots", "cascade"), guest_id: belongsTo("guests", "cascade"), ...created },
      uniques: [["guest_id", "slot_id"]],
      indexes: [{ on: ["slot_id", "created_at"], query: "Who is next in line for a slot" }],
    },
  },
};
