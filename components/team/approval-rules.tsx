import { useState, type ReactNode } from "react";
import { setApprovalRules } from "@/app/actions/team";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { tellServer } from "@/components/ui/call-server";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { Checkbox, SelectField } from "@/components/ui/field";
import { permits } from "@/lib/collab/roles";
import { STAGE_LABELS } from "@/lib/review/stages";
import { STAGES } from "@/lib/schema/kinds";
import type { Team } from "@/lib/server/people/members";
import type { ApprovalRules } from "@/lib/server/rules";

const COUNTS = [1, 2, 3, 4, 5].map((people) => ({ value: String(people), label: count(people, "approval") }));

export function ApprovalRulesForm({ team }: { team: Team }): ReactNode {
  const { designId } = useEditor();
  const mayManage = useMay("manage");
  const [chosen, setChosen] = useState<ApprovalRules>();
  const rules = chosen ?? team.rules;
  const change = (next: ApprovalRules): void => {
    setChosen(next);
    void tellServer(() => setApprovalRules(designId, next)).then(({ ok }) => ok || setChosen(undefined));
  };
  const reviewers = team.members.filter(({ role }) => permits(role, "review")).length;
  const wanted = Math.max(...Object.values(rules.needed)) + (rules.authorsMayApprove ? 0 : 1);
  return (
    <fieldset disabled={!mayManage} className="flex min-w-0 flex-col gap-3">
      <div className="grid grid-cols-2 gap-2 sm:grid-cols-4">
        {STAGES.map((stage) => (
          <SelectField
            key={stage}
            label={STAGE_LABELS[stage]}
            value={String(rules.needed[stage])}
            options={COUNTS}
            onChange={(people) => change({ ...rules, needed: { ...rules.needed, [stage]: Number(people) } })}
          />
        ))}
      </div>
      <Checkbox
        checked={rules.authorsMayApprove}
        onChange={(authorsMayApprove) => change({ ...rules, authorsMayApprove })}
      >
        People may approve a stage that they changed themselves
      </Checkbox>
      {reviewers === 1 && wanted > 1 && (
        <Callout
          tone="neutral"
          title="These rules start when a second person can review. Until then one approval is enough."
        />
      )}
      {reviewers > 1 && wanted > reviewers && (
        <Callout
          tone="warning"
          title={`These rules need ${wanted} people who can review, and this design has ${reviewers}.`}
        />
      )}
    </fieldset>
  );
}
