import { expose } from "comlink";
import { draftFrom } from "@/lib/review/drafting/draft";

expose(draftFrom);
