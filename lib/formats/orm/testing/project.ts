import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import ts from "typescript";
import type { TextFile } from "@/lib/schema/outcome";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: ["node"],
};

/** A folder of generated code that can import this project's packages. */
export class Project {
  readonly folder = mkdtempSync(path.join(tmpdir(), "models-"));
  readonly require = createRequire(path.join(this.folder, "index.js"));
  private readonly sources: string[] = [];

  constructor() {
    symlinkSync(path.resolve("node_modules"), path.join(this.folder, "node_modules"));
  }

  add(folder: string, files: readonly TextFile[]): void {
    for (const file of files) {
      const target = path.join(this.folder, folder, file.path);
      mkdirSync(path.dirname(target), { recursive: true });
      writeFileSync(target, file.text);
      if (target.endsWith(".ts")) this.sources.push(target);
    }
  }

  /** Compiles all the TypeScript as one program, and gives its errors. */
  compile(): string[] {
    const program = ts.createProgram(this.sources, { ...OPTIONS, typeRoots: [path.resolve("node_modules/@types")] });
    const errors = ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
      const place =
        file && `${path.relative(this.folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
    program.emit();
    return errors;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
