import { audited, belongsTo, created, email, integer, moment, oneOf, text, type Blueprint } from "./blueprint";

export const blueprint: Blueprint = {
  scope: "One publication with several authors, whose readers can comment without an account.",
  assumptions: ["Posts are written in Markdown.", "Images live in object storage, and posts link to them."],
  decisions: [
    {
      stage: "fields",
      question: "How are rows identified?",
      answer: "By random UUIDs, with slugs for public links.",
      reason: "A link to a draft must not be guessable.",
    },
    {
      stage: "entities",
      question: "Where do earlier versions of a post go?",
      answer: "Into post_revisions, as whole copies.",
      reason: "Reading a post stays one row, and restoring one needs no patching.",
    },
    {
      stage: "relations",
      question: "What happens to the posts of an author who leaves?",
      answer: "They stay, so the author cannot be deleted.",
      reason: "Published links must keep working, with their byline.",
    },
  ],
  openQuestions: [
    { stage: "indexes", text: "Is search needed inside the database, or does an outside service provide it?" },
  ],
  enums: { post_status: ["draft", "published", "archived"], comment_status: ["pending", "approved", "spam"] },
  tables: {
    authors: {
      purpose: "A person who writes posts.",
      lifecycle: "Invited by an editor. Kept for as long as any of their posts is.",
      columns: { email, display_name: text(), bio: text({ nullable: true }), ...audited },
      uniques: [["email"]],
    },
    posts: {
      purpose: "An article, in its current version.",
      lifecycle: "Drafted, published, and perhaps archived. Only drafts are deleted.",
      columns: {
        author_id: belongsTo("authors", "restrict"),
        slug: text(),
        title: text(),
        body: text(),
        status: oneOf("post_status", { default: "draft" }),
        published_at: moment({ nullable: true }),
        ...audited,
      },
      uniques: [["slug"]],
      checks: { published_has_date: "status <> 'published' OR published_at IS NOT NULL" },
      indexes: [
        {
          on: ["published_at desc"],
          where: "status = 'published'",
          query: "The front page: published posts, newest first",
        },
        { on: ["author_id", "updated_at desc"], query: "An author's posts, last edited first" },
      ],
    },
    post_revisions: {
      purpose: "A post as it was before an edit.",
      lifecycle: "Written at each save and never changed. Goes with its post.",
      columns: {
        post_id: belongsTo("posts", "cascade", { snapshot: true }),
        revision: integer({ immutable: true }),
        title: text({ immutable: true }),
        body: text({ immutable: true }),
        ...created,
      },
      uniques: [["post_id", "revision"]],
      checks: { revision_positive: "revision > 0" },
    },
    tags: {
      purpose: "A topic that readers can browse.",
      lifecycle: "Created on first use. Deleted by an editor.",
      columns: { slug: text(), name: text(), ...created },
      uniques: [["slug"]],
    },
    post_tags: {
      purpose: "Files a post under a tag.",
      lifecycle: "Goes with the post or the tag.",
      joins: ["post_id", "tag_id"],
      columns: { post_id: belongsTo("posts", "cascade"), tag_id: belongsTo("tags", "cascade") },
      indexes: [{ on: ["tag_id"], query: "The posts under a tag" }],
    },
    comments: {
      purpose: "A reader's response to a post, or to another comment.",
      lifecycle: "Pending until a moderator approves it or marks it as spam. Spam is deleted after a month.",
      columns: {
        post_id: belongsTo("posts", "cascade"),
        parent_id: belongsTo("comments", "setNull"),
        commenter_name: text(),
        commenter_email: email,
        body: text(),
        status: oneOf("comment_status", { default: "pending" }),
        ...created,
      },
      indexes: [
        { on: ["post_id", "created_at"], query: "A post's comments, oldest first" },
        { on: ["parent_id"], query: "The replies to a comment" },
        { on: ["created_at"], where: "status = 'pending'", query: "The moderation queue" },
      ],
    },
  },
};
