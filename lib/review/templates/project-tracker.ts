import { audited, belongsTo, date, created, email, integer, moment, oneOf, text, type Blueprint } from "./blueprint";

export const blueprint: Blueprint = {
  scope:
    "One company's tracker: projects, their issues, and the discussion on each. Attachments and notifications are out of scope.",
  assumptions: ["Every project uses the same workflow.", "An issue has at most one assignee."],
  decisions: [
    {
      stage: "fields",
      question: "How are issues identified?",
      answer: "By a UUID, and for people by project code and number, as in WEB-42.",
      reason: "The number can change when an issue moves, and references must not.",
    },
    {
      stage: "fields",
      question: "Where does an issue's number come from?",
      answer: "From a counter on its project, raised in the same transaction.",
      reason: "A sequence would leave gaps, and would be needed once per project.",
    },
    {
      stage: "relations",
      question: "What happens to the work of someone who leaves?",
      answer: "It stays. The user is deactivated, not deleted.",
      reason: "History needs its authors.",
    },
  ],
  openQuestions: [
    { stage: "relations", text: "Do issues need links besides parent and child, such as one blocking another?" },
  ],
  enums: {
    project_role: ["lead", "contributor", "viewer"],
    issue_status: ["backlog", "in_progress", "in_review", "done", "cancelled"],
    issue_priority: ["low", "normal", "high", "urgent"],
  },
  tables: {
    users: {
      purpose: "A person who reports or works on issues.",
      lifecycle: "Created at first sign-in. Deactivated when they leave.",
      columns: { email, display_name: text(), deactivated_at: moment({ nullable: true }), ...audited },
      uniques: [["email"]],
    },
    projects: {
      purpose: "A body of work with its own members and issue numbers.",
      lifecycle: "Archived when finished. Deleted only while it has no issues.",
      columns: {
        code: text({ immutable: true, comment: "The WEB of WEB-42." }),
        name: text(),
        last_issue_number: integer({ default: "0" }),
        archived_at: moment({ nullable: true }),
        ...audited,
      },
      uniques: [["code"]],
    },
    project_members: {
      purpose: "A user's role in a project.",
      lifecycle: "Added and removed by the project's lead.",
      joins: ["project_id", "user_id"],
      columns: {
        project_id: belongsTo("projects", "cascade"),
        user_id: belongsTo("users", "cascade"),
        role: oneOf("project_role", { default: "contributor" }),
      },
      indexes: [{ on: ["user_id"], query: "A user's projects" }],
    },
    milestones: {
      purpose: "A date that a set of issues is aimed at.",
      lifecycle: "Kept by the project's lead. Deleting one leaves its issues unplanned.",
      columns: {
        project_id: belongsTo("projects", "cascade"),
        name: text(),
        due_on: date({ nullable: true }),
        ...audited,
      },
      uniques: [["project_id", "name"]],
    },
    issues: {
      purpose: "One task or fault.",
      lifecycle: "Moves from the backlog to done or cancelled, and can be reopened. Deleted only by a lead.",
      columns: {
        project_id: belongsTo("projects", "restrict"),
        parent_id: belongsTo("issues", "setNull"),
        milestone_id: belongsTo("milestones", "setNull"),
        assignee_id: belongsTo("users", "setNull"),
        number: integer(),
        title: text(),
        description: text({ nullable: true }),
        status: oneOf("issue_status", { default: "backlog" }),
        priority: oneOf("issue_priority", { default: "normal" }),
        version: integer({ default: "1", comment: "Raised at each update, so that a stale edit is refused." }),
        ...audited,
      },
      uniques: [["project_id", "number"]],
      checks: { number_positive: "number > 0" },
      indexes: [
        { on: ["project_id", "status", "priority desc"], query: "A project's board, most urgent first in each column" },
        { on: ["assignee_id", "status"], query: "My open issues" },
        { on: ["milestone_id"], query: "A milestone's progress" },
        { on: ["parent_id"], query: "An issue's subtasks" },
      ],
    },
    labels: {
      purpose: "A word that a project sorts its issues by.",
      lifecycle: "Kept by contributors. Goes with its project.",
      columns: { project_id: belongsTo("projects", "cascade"), name: text(), color: text(), ...created },
      uniques: [["project_id", "name"]],
    },
    issue_labels: {
      purpose: "Puts a label on an issue.",
      lifecycle: "Goes with the issue or the label.",
      joins: ["issue_id", "label_id"],
      columns: { issue_id: belongsTo("issues", "cascade"), label_id: belongsTo("labels", "cascade") },
      indexes: [{ on: ["label_id"], query: "The issues with a label" }],
    },
    comments: {
      purpose: "One message in an issue's discussion.",
      lifecycle: "Edited or deleted by its author. Goes with its issue.",
      columns: {
        issue_id: belongsTo("issues", "cascade"),
        author_id: belongsTo("users", "restrict"),
        body: text(),
        ...audited,
      },
      indexes: [
        { on: ["issue_id", "created_at"], query: "An issue's discussion, in order" },
        { on: ["author_id", "created_at desc"], query: "A user's recent comments" },
      ],
    },
  },
};
