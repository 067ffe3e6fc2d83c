import { expose } from "comlink";
import { lintDesign } from "@/lib/lint/lint";

expose(lintDesign);
