import { expect, it, vi } from "vitest";
import { convertDialect } from "@/lib/dialects/convert";
import { fingerprintOf } from "@/lib/review/fingerprint";
import { signingFingerprint, subjectsOf } from "@/lib/review/subjects";
import { addColumn } from "@/lib/schema/edits/columns";
import type { Edit } from "@/lib/schema/edits/edit";
import { changeStack } from "@/lib/schema/edits/stack";
import { STAGES } from "@/lib/schema/kinds";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "@/lib/server/services";
import { refusal, valueOf, visitNewServer } from "@/lib/server/testing/visitor";
import { createDesign } from "./designs";
import * as releases from "./releases";
import { giveVerdict } from "./review";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

const folder = (head: string) => ({
  framework: "alembic",
  path: "db/versions",
  entries: [`${head}_x.py`],
  facts: { heads: head },
});

it("follows the stack from release to release, until the repository is read again", async () => {
  request.cookie = (await visitNewServer()).cookie;
  // On this engine a release is not rehearsed, which is most of the work.
  const id = valueOf(await createDesign(convertDialect(shop(), "mariadb").design));
  const design = async () => valueOf(await services().documents.read(id));
  const edit = (change: Edit) => services().documents.edit(id, change);
  const approve = async () => {
    for (const stage of STAGES) {
      const subjects = subjectsOf(await design(), stage).map(({ id, fingerprint }) => ({ id, fingerprint }));
      valueOf(await giveVerdict(id, { stage, kind: "approved", subjects }));
    }
    return {
      fingerprint: signingFingerprint(await design()),
      using: {},
      title: "",
      acknowledged: [],
      overrideReason: "",
    };
  };
  const change = async (name: string) => {
    await edit(addColumn("orders", name, { name, nullable: true }));
    return approve();
  };
  const migrationIn = ({ files }: { files: { path: string; text: string }[] }) =>
    files.flatMap(({ path, text }) =>
      /^db\/versions\/.*py$/.test(path) ? [path, /^down_revision.*/m.exec(text)?.[0]] : [],
    );

  // The approvals and the fingerprint are from before the choice.
  const first = { ...(await approve()), number: 1 };
  await edit(
    changeStack({ framework: "alembic", folder: folder("0007"), targets: ["django"], occupied: ["models.py"] }),
  );
  expect(await releases.signRelease(id, { ...first, stack: fingerprintOf(undefined) })).toEqual(refusal("stack"));
  valueOf(await releases.signRelease(id, first));
  const { contents } = valueOf(await releases.getRelease(id, 1));
  expect(migrationIn(contents)).toEqual(["db/versions/0008_initial_schema.py", 'down_revision = "0007"']);
  expect(contents.notices[0]?.message).toContain("already has models.py");

  await edit(changeStack({ folder: { ...folder("0007"), path: "db/versions/moved" } }));
  valueOf(await releases.signRelease(id, { ...(await change("a")), number: 2 }));
  const rollback = valueOf(await releases.planRollback(id, 1));
  expect(rollback.files[0]?.text).toContain("alembic downgrade 0008");
  expect(migrationIn(rollback)).toEqual(["db/versions/moved/0009_release_2.py", 'down_revision = "0008"']);

  const third = { ...(await change("b")), number: 3 };
  expect(await releases.previewRelease(id, { ...third, framework: "room" })).toEqual(refusal("Room does not work"));
  await edit(changeStack({ folder: folder("0020") }));
  const preview = valueOf(await releases.previewRelease(id, third));
  expect(migrationIn(preview)).toEqual(["db/versions/0021_release_3.py", 'down_revision = "0020"']);
  expect(preview.notices.map(({ message }) => message).join()).toContain("did not hold 0009_release_2.py");
});
