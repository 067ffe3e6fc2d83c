import { audited, belongsTo, created, email, json, moment, oneOf, text, type Blueprint } from "./blueprint";

const organization = { organization_id: belongsTo("organizations", "restrict", { immutable: true }) };

export const blueprint: Blueprint = {
  scope:
    "The core of a product sold to organizations: who belongs to which, what they may do, and what they have done. Billing is out of scope.",
  assumptions: [
    "An identity provider checks passwords, so none is stored.",
    "One person can belong to several organizations.",
  ],
  decisions: [
    {
      stage: "entities",
      question: "How are tenants kept apart?",
      answer: "They share tables, and each tenant's rows carry its organization_id.",
      reason: "One migration serves thousands of small tenants.",
    },
    {
      stage: "fields",
      question: "How are rows identified?",
      answer: "By random UUIDs.",
      reason: "One tenant must not be able to guess another's ids.",
    },
    {
      stage: "fields",
      question: "How are API keys and invitation tokens stored?",
      answer: "Only as hashes.",
      reason: "A leaked backup must not grant access.",
    },
    {
      stage: "relations",
      question: "Does deleting an organization delete its data?",
      answer: "No. It is closed, and a job purges it table by table after 30 days.",
      reason: "One mistaken statement must not erase a customer.",
    },
  ],
  openQuestions: [
    { stage: "relations", text: "Should row-level security enforce the tenant scope, besides the application?" },
  ],
  enums: { member_role: ["owner", "admin", "member", "viewer"] },
  tables: {
    organizations: {
      purpose: "A customer of the product: the tenant.",
      lifecycle: "Created at sign-up. Closed by an owner, and purged 30 days later.",
      tenancy: "root",
      columns: { name: text(), slug: text(), closed_at: moment({ nullable: true }), ...audited },
      uniques: [["slug"]],
      indexes: [
        { on: ["closed_at"], where: "closed_at IS NOT NULL", query: "Closed organizations that are due to be purged" },
      ],
    },
    users: {
      purpose: "A person who can sign in.",
      lifecycle: "Created at first sign-in. Deleted on request.",
      tenancy: "shared",
      columns: {
        email,
        display_name: text(),
        provider_subject: text({ immutable: true, comment: "The identity provider's id for this person." }),
        ...audited,
      },
      uniques: [["email"], ["provider_subject"]],
    },
    memberships: {
      purpose: "A user's role in an organization.",
      lifecycle: "Created when an invitation is accepted. Deleted when the user leaves.",
      tenancy: "scoped",
      columns: {
        ...organization,
        user_id: belongsTo("users", "cascade"),
        role: oneOf("member_role", { default: "member" }),
        ...audited,
      },
      uniques: [["organization_id", "user_id"]],
      indexes: [{ on: ["user_id"], query: "The organizations that a user can switch to" }],
    },
    invitations: {
      purpose: "An offer to join an organization.",
      lifecycle: "Deleted when it is accepted, withdrawn or expired.",
      tenancy: "scoped",
      columns: {
        ...organization,
        email,
        role: oneOf("member_role", { default: "member" }),
        token_hash: text({ sensitive: true, immutable: true }),
        expires_at: moment(),
        ...created,
      },
      uniques: [["organization_id", "email"], ["token_hash"]],
      checks: { expires_later: "expires_at > created_at" },
    },
    projects: {
      purpose: "The unit of work that the product's own tables hang from.",
      lifecycle: "Soft-deleted by a member, and restorable until the organization is purged.",
      tenancy: "scoped",
      columns: { ...organization, name: text(), deleted_at: moment({ nullable: true }), ...audited },
      indexes: [
        {
          on: ["organization_id", "name"],
          unique: true,
          where: "deleted_at IS NULL",
          query: "An organization's live project of a given name",
        },
        { on: ["organization_id", "updated_at desc"], query: "An organization's projects, last changed first" },
      ],
    },
    api_keys: {
      purpose: "Lets a program act for an organization.",
      lifecycle: "Created by an admin. Revoked, and kept for the audit trail.",
      tenancy: "scoped",
      columns: {
        ...organization,
        label: text(),
        secret_hash: text({ sensitive: true, immutable: true }),
        last_used_at: moment({ nullable: true }),
        revoked_at: moment({ nullable: true }),
        ...created,
      },
      uniques: [["secret_hash"]],
      indexes: [{ on: ["organization_id"], query: "An organization's API keys" }],
    },
    audit_events: {
      purpose: "Who did what in an organization.",
      lifecycle: "Append-only. Deleted after a year.",
      tenancy: "scoped",
      columns: {
        ...organization,
        actor_id: belongsTo("users", "setNull"),
        action: text({ immutable: true }),
        details: json({ immutable: true, comment: "Differs by action, and is never searched." }),
        ...created,
      },
      indexes: [
        { on: ["organization_id", "created_at desc"], query: "An organization's recent activity" },
        { on: ["actor_id"], query: "All that one user has done" },
      ],
    },
  },
};
