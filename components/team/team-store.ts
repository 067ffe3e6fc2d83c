import { createStore, type StoreApi } from "zustand/vanilla";
import { listThreads } from "@/app/actions/comments";
import { getTeam } from "@/app/actions/team";
import { askServer } from "@/components/ui/call-server";
import type { DesignConnection } from "@/lib/collab/connection";
import type { Role } from "@/lib/collab/roles";
import type { Thread } from "@/lib/server/comments";
import type { Team } from "@/lib/server/people/members";

const SETTLE_MS = 800;

/** What the server keeps about a design's people, apart from the document. */
export interface TeamState {
  role: Role;
  /** Each is absent until it has arrived. */
  team?: Team;
  threads?: Thread[];
}

export type TeamStore = StoreApi<TeamState>;

export function createTeamStore(role: Role): TeamStore {
  return createStore<TeamState>(() => ({ role }));
}

/** Keeps the store fresh until stopped. A failure means that the server is away, and its return asks again. */
export function followTeam(store: TeamStore, designId: string, connection: DesignConnection): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const loadTeam = async (): Promise<void> => {
    const team = await askServer(() => getTeam(designId));
    if (team.ok) store.setState({ team: team.value, role: team.value.me.role });
  };
  const loadThreads = async (): Promise<void> => {
    const threads = await askServer(() => listThreads(designId));
    if (threads.ok) store.setState({ threads: threads.value });
  };
  const stop = connection.state.subscribe((now, before) => {
    if (now.revision !== before.revision || now.designStore !== before.designStore) {
      void loadTeam().then(loadThreads);
    } else if (now.save === "saved" && store.getState().team?.rules.authorsMayApprove === false) {
      // An edit may have made me the author of another stage.
      clearTimeout(timer);
      timer = setTimeout(() => void loadTeam(), SETTLE_MS);
    }
  });
  return () => {
    stop();
    clearTimeout(timer);
  };
}
