import type { Labelled } from "../score";

/** Short texts in the plainest wording. */
export const PLAIN: Labelled[] = [
  {
    title: "shop",
    text: "A customer places many orders. Each order has a status (pending, paid, shipped) and a total. Products belong to one or more categories.",
    entities: { customer: "", order: "status, total", product: "", category: "" },
    relations: ["customer 1:n order", "product n:m category"],
  },
  {
    title: "library",
    text: `The library lends books to members. A book has a title, a unique ISBN and a publication year. Books are written by one or more authors, and each author has a name and an optional biography.
A book can have many copies, each with a barcode and a condition (new, good, worn). Members have a name, an email address and a date of birth.
A loan belongs to exactly one member and one copy, and records a due date. Pages must load in under two seconds.`,
    entities: {
      book: "title, isbn, publication year",
      member: "name, email address, date of birth",
      author: "name, biography",
      copy: "barcode, condition",
      loan: "due date",
    },
    relations: ["book n:m author", "book 1:n copy", "member 1:n loan", "copy 1:n loan"],
  },
  {
    title: "tracker stories",
    text: `As a user, I want to create projects with a name and a description so that I can organise my work.
As a user, I want to add tasks to a project.
As a user, I want to write comments on a task so that my team knows what is going on.
As an admin, I want to export reports.
Each task has a title, a due date and a priority of low, medium or high. A task may have an assignee.
Tasks can be tagged with multiple labels.`,
    entities: { user: "", project: "name, description", task: "title, due date, priority", comment: "", label: "" },
    relations: [
      "user 1:n project",
      "user 1:n task",
      "user 1:n task",
      "project 1:n task",
      "user 1:n comment",
      "task 1:n comment",
      "task n:m label",
    ],
  },
  {
    title: "clinic in Markdown",
    text: `# Clinic

## Patient
- first name
- last name
- date of birth
- phone number (optional)

## Doctor

| Field | Type | Notes |
| --- | --- | --- |
| name | text | |
| licence number | text | unique |

## Appointment
- start time: timestamp
- status: booked, completed or cancelled

## Rules
- Each appointment is for one patient and is assigned to one doctor.
- A doctor works in several departments.
- An appointment can have many prescriptions, which have a dosage and instructions.`,
    entities: {
      patient: "first name, last name, date of birth, phone number",
      doctor: "name, licence number",
      appointment: "start time, status",
      department: "",
      prescription: "dosage, instructions",
    },
    relations: [
      "patient 1:n appointment",
      "doctor 1:n appointment",
      "doctor n:m department",
      "appointment 1:n prescription",
    ],
  },
  {
    title: "school",
    text: `We need to keep track of students, teachers and courses. For each student we store a name, an email and an enrolment date. Emails must be unique.
Students enrol in many courses. Each course is taught by a single teacher and has a code, a title and a number of credits.
A course is divided into lessons; each lesson has a start and end time. Every teacher has exactly one office. An office has a room number.`,
    entities: {
      student: "name, email, enrolment date",
      teacher: "",
      course: "code, title, number of credits",
      lesson: "start time, end time",
      office: "room number",
    },
    relations: ["student n:m course", "teacher 1:n course", "course 1:n lesson", "teacher 1:1 office"],
  },
  {
    title: "purchasing notes",
    text: `Supplier: name, tax number, payment terms
Warehouse: name, city

Purchase orders contain order lines. Each order line references a product and has a quantity and a unit price.
A purchase order is sent to a supplier. It has an order date. The status can be draft, sent or received.
Products are stored in many warehouses. An employee reports to another employee. Employees approve purchase orders.
When a delivery is late, the system sends a reminder.`,
    entities: {
      supplier: "name, tax number, payment terms",
      warehouse: "name, city",
      "purchase order": "order date, status",
      "order line": "quantity, unit price",
      product: "",
      employee: "",
    },
    relations: [
      "purchase order 1:n order line",
      "product 1:n order line",
      "supplier 1:n purchase order",
      "product n:m warehouse",
      "employee 1:n employee",
      "employee 1:n purchase order",
    ],
  },
  {
    title: "social",
    text: `Users write posts. A post has a title, a body and whether it is published. A user can follow many other users. Users can like many posts.
Each user has one profile. A profile has an avatar and a bio. A comment belongs to a post and is written by a user. A comment may have a parent comment.
A post's visibility is public, followers or private.`,
    entities: { user: "", post: "title, body, is published, visibility", profile: "avatar, bio", comment: "" },
    relations: [
      "user 1:n post",
      "user n:m user",
      "user n:m post",
      "user 1:1 profile",
      "post 1:n comment",
      "user 1:n comment",
      "comment 1:n comment",
    ],
  },
];
