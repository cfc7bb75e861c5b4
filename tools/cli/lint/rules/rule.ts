import type { Types } from "../types.ts";
import type { Node } from "../typescript.ts";

export interface Context {
  readonly types: Types;
  report(at: Node, kind: string, message: string): void;
}

/** A rule is called for every node of a file. */
export type Rule = (node: Node, context: Context) => void;
