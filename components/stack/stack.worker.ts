import { expose } from "comlink";
import { detectStack, type FoundStack } from "@/lib/migrate/stack/detect";
import { type Outcome, succeed } from "@/lib/schema/outcome";
import { readUploads, type Upload } from "./read-upload";

const detector = {
  detect: async (uploads: Upload[]): Promise<Outcome<FoundStack>> => {
    const repository = await readUploads(uploads);
    return repository.ok ? succeed(detectStack(repository.value, new Date())) : repository;
  },
};
export type Detector = typeof detector;

expose(detector);
