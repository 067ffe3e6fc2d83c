import type { Labelled } from "../score";

/** Product documents, user stories and specifications. */
export const PRODUCT_DOCUMENTS: Labelled[] = [
  {
    title: "feedback board PRD",
    text: `# PRD: Feedback board

## Problem
Product managers waste hours copying requests from email into spreadsheets. Competitors charge too much.

## Goals
- Increase engagement by 20%
- Reduce support load

## Requirements
- Each workspace can have multiple boards.
- A user can be a member of several workspaces.
- Users submit posts to a board. A post must have a title and can optionally have a description.
- Users can upvote posts.
- Users can comment on posts. Comments have a body.
- Admins can change the status of a post (open, planned, done).
- Posts can have many tags.
- The dashboard shows a chart of the most popular posts.
- Clicking the button opens a modal with a form.

## Out of scope
- Users can create custom themes.
- Mobile apps

## Success metrics
- Customers send fewer emails.`,
    entities: { workspace: "", board: "", user: "", post: "title, description, status", comment: "body", tag: "" },
    relations: [
      "workspace 1:n board",
      "user n:m workspace",
      "user 1:n post",
      "board 1:n post",
      "user n:m post",
      "user 1:n comment",
      "post 1:n comment",
      "post n:m tag",
    ],
  },
  {
    title: "course stories",
    text: `US-1: As an instructor, I want to create a course with a title and a price so that students can buy it.
US-2: As an instructor I want to add lessons to my course.
US-3: As a student, I want to enroll in courses so that I can learn.
US-4: As a student, I want to see a progress bar on the home screen.
US-5: As a student, I'd like to reset my password via a link.
US-6: As an instructor, I want to attach a quiz to a lesson. A quiz is made up of questions.
US-7: As a student, I want to receive a certificate for a course, showing the completion date.
US-8: As a visitor, I want to browse the catalog and filter by category.`,
    entities: {
      instructor: "",
      course: "title, price",
      lesson: "",
      student: "password",
      quiz: "",
      question: "",
      certificate: "completion date",
    },
    relations: [
      "instructor 1:n course",
      "course 1:n lesson",
      "student n:m course",
      "lesson 1:n quiz",
      "quiz 1:n question",
      "student 1:n certificate",
      "course 1:n certificate",
    ],
  },
  {
    title: "expenses with criteria",
    text: `## Story: Submit expenses
As an employee, I want to submit an expense report so that I get reimbursed.

Acceptance criteria:
- An expense report contains one or more expenses
- Each expense needs an amount, a date and a category
- The employee can upload receipts for each expense
- The submit button is disabled until all fields are valid
- Given a submitted report, when the page reloads, then a banner is displayed

## Story: Approve
As a manager, I want to approve or reject reports.

Acceptance criteria:
- A report has a status: draft, submitted, approved or rejected
- The manager sees a list of pending reports
- Categories are managed in the settings page and have a name and a spending limit`,
    entities: {
      employee: "",
      "expense report": "status",
      expense: "amount, date",
      category: "name, spending limit",
      receipt: "",
    },
    relations: [
      "employee 1:n expense report",
      "expense report 1:n expense",
      "category 1:n expense",
      "expense 1:n receipt",
      "employee 1:n expense report",
    ],
  },
  {
    title: "chat specification",
    text: `FR-01 The system shall allow users to create channels.
FR-02 The system shall allow a user to join any number of channels.
FR-03 Each channel shall have a unique name and an optional topic.
FR-04 A message is sent by a user in a channel and contains text and a timestamp.
FR-05 A message may be a reply to another message.
FR-06 Users shall be able to add reactions to messages. A reaction stores an emoji.
FR-07 Files uploaded to a message shall have a file name, a size and a MIME type.
NFR-01 The API shall respond within 200 ms.
NFR-02 Passwords shall be hashed using bcrypt.
NFR-03 The service must support 10,000 concurrent connections.`,
    entities: {
      user: "",
      channel: "name, topic",
      message: "text, timestamp",
      reaction: "emoji",
      file: "file name, size, mime type",
    },
    relations: [
      "user 1:n channel",
      "user n:m channel",
      "user 1:n message",
      "channel 1:n message",
      "message 1:n message",
      "user 1:n reaction",
      "message 1:n reaction",
      "message 1:n file",
    ],
  },
  {
    title: "job board PRD",
    text: `### Summary
The platform connects companies with candidates. It should feel fast and modern.

### How it works
1. Recruiters belong to a company.
2. A recruiter posts jobs. Jobs include a title, location, salary range, and closing date.
3. Candidates create a profile with a headline and a summary. Each candidate has only one profile.
4. Candidates apply to jobs by submitting an application. Each application is tied to one job and has a cover letter and a stage (applied, screening, offer, rejected).
5. Recruiters schedule interviews for an application. Interviews have a scheduled time and notes.
6. Jobs require skills, and candidates list their skills.
7. The search page lets candidates filter jobs by location.`,
    entities: {
      company: "",
      recruiter: "",
      job: "title, location, salary range, closing date",
      candidate: "",
      profile: "headline, summary",
      application: "cover letter, stage",
      interview: "scheduled time, notes",
      skill: "",
    },
    relations: [
      "company 1:n recruiter",
      "recruiter 1:n job",
      "candidate 1:1 profile",
      "candidate 1:n application",
      "job 1:n application",
      "recruiter 1:n interview",
      "application 1:n interview",
      "job n:m skill",
      "candidate n:m skill",
    ],
  },
  {
    title: "home sharing",
    text: `Users can be hosts or guests. A host lists one or more apartments. Each listing has a title, a nightly price and a maximum number of guests. Hosts upload photos of their apartments. A guest makes a reservation for an apartment, specifying the check-in and check-out dates. A payment is made by the guest for each reservation. Apartments offer amenities such as wifi or parking, and the same amenity is shared by many apartments. Every user has a name and a verified email. Guests can add apartments to their wishlists.`,
    entities: {
      user: "name, email",
      apartment: "title, nightly price, maximum number of guests",
      photo: "",
      reservation: "check in date, check out date",
      payment: "",
      amenity: "",
      wishlist: "",
    },
    relations: [
      "user 1:n apartment",
      "apartment 1:n photo",
      "user 1:n reservation",
      "apartment 1:n reservation",
      "user 1:n payment",
      "reservation 1:n payment",
      "apartment n:m amenity",
      "user 1:n wishlist",
      "wishlist n:m apartment",
    ],
  },
];
