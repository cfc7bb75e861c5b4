/** A conversation with one solver process. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { onExit, onInterrupt } from "../../io/exit.ts";
import { postorder } from "../../netlist/walk.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Term, Terms } from "./terms.ts";
import { END, type SolverCommand } from "./z3.ts";

/** The solver was stopped before it answered. */
export class Stopped extends Error {}

const VALUE = /(#x[\da-f]+|#b[01]+|true|false)\s*\)\s*\)/g;

export class Solver {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #defined = new Set<Term>();
  /** These commands wait to be sent with the next question. */
  #commands: string[];
  #output = "";
  #waiting: { resolve(answer: string): void; reject(error: Error): void } | undefined;
  #ended: Error | undefined;
  readonly #cancelCleanups: (() => void)[];

  /** Without `arrays`, z3 keeps one SAT solver over all questions, which is many times quicker. */
  constructor(
    { command, args }: SolverCommand,
    private readonly terms: Terms,
    arrays: boolean,
  ) {
    this.#commands = ["(set-option :produce-models true)", arrays ? "" : "(set-logic QF_BV)"];
    const child = spawn(command, args);
    this.#process = child;
    this.#cancelCleanups = [onExit(() => this.stop()), onInterrupt(() => this.stop())];
    let complaints = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.#hear(text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      complaints += text;
    });
    // A pipe breaks only when the process has ended, which is reported below.
    child.stdin.on("error", () => {});
    child.on("error", (error) => this.#end(new SimulationError(`z3 could not be started: ${error.message}`)));
    child.on("close", (status, signal) => {
      const said = `${this.#output}${complaints}`.trim().slice(-500);
      this.#end(new SimulationError(`z3 ended with ${signal ?? `status ${status}`}${said && `: ${said}`}`));
    });
  }

  /** Makes terms known. Only those that were before a `check` have values after it. */
  define(roots: readonly Term[]): void {
    postorder(
      roots,
      (term) => this.#defined.has(term),
      (term) => {
        this.#defined.add(term);
        if (term.definition) this.#commands.push(term.definition);
      },
    );
  }

  /** Makes a fact hold in every later check. */
  assert(fact: Term): void {
    if (fact === this.terms.true) return;
    this.define([fact]);
    this.#commands.push(`(assert ${fact.name})`);
  }

  /** Whether these conditions can all hold, along with what has been asserted. */
  async check(...conditions: readonly Term[]): Promise<boolean> {
    const all = this.terms.named(this.terms.and(conditions));
    if (all === this.terms.false) return false;
    this.define([all]);
    const answer = await this.#ask([
      all === this.terms.true ? "(check-sat)" : `(check-sat-assuming (${all.name}))`,
    ]);
    if (answer !== "sat" && answer !== "unsat") throw new SimulationError(`z3 gave no verdict: ${answer}`);
    return answer === "sat";
  }

  /** Gives the terms' values in the solution that the last `check` found. */
  async values(wanted: readonly Term[]): Promise<bigint[]> {
    const asked = wanted.filter(({ value }) => value === undefined);
    const answer = asked.length > 0 ? await this.#ask(asked.map(({ name }) => `(get-value (${name}))`)) : "";
    const found = [...answer.matchAll(VALUE)].map(([, text]) =>
      text.startsWith("#") ? BigInt(`0${text.slice(1)}`) : BigInt(text === "true"),
    );
    if (found.length !== asked.length)
      throw new SimulationError(`z3 gave no values: ${answer.slice(0, 500)}`);
    let next = 0;
    return wanted.map(({ value }) => value ?? found[next++]);
  }

  stop(): void {
    this.#end(new Stopped());
  }

  #ask(questions: readonly string[]): Promise<string> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#waiting = { resolve, reject };
      this.#process.stdin.write(`${[...this.#commands, ...questions].join("\n")}\n(echo "${END}")\n`);
      this.#commands = [];
    });
  }

  #hear(text: string): void {
    this.#output += text;
    if (!this.#output.endsWith("\n") || !this.#output.slice(-END.length - 4).includes(END)) return;
    const answer = this.#output.replace(new RegExp(`"?${END}"?`), "").trim();
    this.#output = "";
    this.#waiting?.resolve(answer);
  }

  #end(reason: Error): void {
    if (this.#ended) return;
    this.#ended = reason;
    this.#process.kill("SIGKILL");
    for (const cancel of this.#cancelCleanups) cancel();
    this.#waiting?.reject(reason);
  }
}
