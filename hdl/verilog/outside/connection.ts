/** One run in a simulator: commands are gathered until a reply is needed, and an end becomes an error. */
import { constants } from "node:os";
import { StringDecoder } from "node:string_decoder";
import { constExpr } from "../../netlist/expr.ts";
import { formatLocation } from "../../netlist/problems.ts";
import type { Scope } from "../../netlist/types.ts";
import { AssertionFailure, SimulationError } from "../../sim/errors.ts";
import { type Ending, type Launch, SimulatorProcess } from "./process.ts";
import { Command, command } from "./protocol.ts";
import { withOwnNames } from "./top.ts";

/** What every system's pipes hold. With more, both sides could wait for the other to read. */
const PIPE_BYTES = 4096;
const MAX_JOURNAL_BYTES = 1 << 26;
const [BEGIN, END] = [command(Command.begin), command(Command.end)];

const abandoned = new FinalizationRegistry<SimulatorProcess>((process) => process.close());

export class Connection {
  /** The simulator's time at its last reply, or when the design ended the run. */
  time = 0;
  /** Takes what the design prints. */
  print: (text: string) => void = () => {};
  /** Why there will be no more replies. */
  ended: SimulationError | undefined;
  /** Whether that is a crash or a hang. */
  broken = false;
  readonly #decoder = new StringDecoder();
  #launch: Launch;
  #process: SimulatorProcess | undefined;
  #pending = "";
  #failed = 0;
  /** The commands that changed something, request by request; none once they are too many. */
  #journal: string[] | undefined = [];
  #journalBytes = 0;

  constructor(
    private readonly name: string,
    private readonly top: Scope,
    launch: Launch,
  ) {
    this.#launch = launch;
  }

  get hasQueued(): boolean {
    return this.#pending !== "";
  }

  get canRestart(): boolean {
    return this.#journal !== undefined;
  }

  /** Queues a command that changes something. */
  send(text: string): void {
    if (this.ended) throw this.ended;
    if (this.#pending.length + text.length > PIPE_BYTES / 2) this.ask([]);
    this.#pending += text;
  }

  /** Carries out what was sent, then these commands, and gives what they print. */
  ask(queries: readonly string[]): string[] {
    let values: string[] = [];
    let next = 0;
    do {
      const changes = this.#pending;
      this.#pending = "";
      this.#record(changes);
      let text = changes + BEGIN;
      while (next < queries.length && text.length < PIPE_BYTES - 64) text += queries[next++];
      const [time, failed, ...rest] = this.#request(text + END).split(" ");
      this.time = Number(time);
      this.#failed ||= Number(failed);
      values = values.length === 0 ? rest : values.concat(rest);
    } while (next < queries.length);
    return values;
  }

  /** The number of an assertion that has failed since the last call, or 0. */
  takeFailure(): number {
    const failed = this.#failed;
    this.#failed = 0;
    return failed;
  }

  /** The reports of edges since the last call. */
  takeEdges(): string[] {
    return this.#process?.edges.splice(0) ?? [];
  }

  /** Changes the past for the next `restart`: `added` now comes after the command `earlier`. */
  insertAfter(earlier: string, added: string): void {
    const journal = this.#journal ?? [];
    const at = journal.findIndex((changes) => `\n${changes}`.includes(`\n${earlier}`));
    if (at >= 0) journal[at] = `\n${journal[at]}`.replace(`\n${earlier}`, `\n${earlier}${added}`).slice(1);
  }

  /** Goes on in another build of the design, by doing in silence all that was done so far. */
  restart(launch: Launch): void {
    this.#launch = launch;
    const old = this.#process;
    if (!old) return;
    old.print = () => {};
    old.close();
    const process = this.#start();
    const { print } = process;
    process.print = () => {};
    for (const changes of this.#journal ?? []) this.#request(changes + BEGIN + END);
    process.print = print;
    this.takeEdges();
  }

  close(): void {
    this.ended ??= new SimulationError("the simulation has been closed");
    this.#process?.close();
  }

  #record(changes: string): void {
    this.#journalBytes += changes.length;
    if (this.#journalBytes > MAX_JOURNAL_BYTES) this.#journal = undefined;
    if (changes) this.#journal?.push(changes);
  }

  #start(): SimulatorProcess {
    const process = new SimulatorProcess(this.#launch);
    process.print = Connection.#printerFor(new WeakRef(this));
    abandoned.register(this, process);
    this.#process = process;
    return process;
  }

  /** The process is kept until it is closed, and must not keep an abandoned simulation with it. */
  static #printerFor(reference: WeakRef<Connection>): (bytes: Buffer) => void {
    return (bytes) => {
      const connection = reference.deref();
      connection?.print(connection.#inUsersNames(connection.#decoder.write(bytes)));
    };
  }

  #inUsersNames(text: string): string {
    return withOwnNames(this.#launch.aliases?.restore(text) ?? text, this.top.name);
  }

  #request(text: string): string {
    if (this.ended) throw this.ended;
    const reply = (this.#process ?? this.#start()).request(text);
    if (typeof reply === "string") return reply;
    if (reply.kind === "finished") this.time = reply.time;
    this.broken = reply.kind !== "finished";
    this.ended = this.#explain(reply);
    throw this.ended;
  }

  #explain(ending: Ending): SimulationError {
    const { name, time } = this;
    const output = this.#inUsersNames(Buffer.from(ending.output, "latin1").toString()).trim().split("\n");
    if (ending.kind === "interrupted")
      return new SimulationError(`${name} was interrupted after time ${time}, while it did not answer`);
    if (ending.kind === "hung")
      return new SimulationError(
        `${name} did not answer for ${ending.seconds} s after time ${time}, and was stopped. Does the design have a loop that never lets time pass? If it is only slow, raise POSEDGE_ENGINE_TIMEOUT`,
      );
    if (ending.kind === "exited") {
      const { status } = ending;
      const signal = Object.entries(constants.signals).find(([, number]) => number + 128 === status)?.[0];
      const how = signal
        ? `was ended by ${signal}`
        : `exited${status === undefined ? "" : ` with status ${status}`}`;
      const last = output.slice(-3).join("\n  ");
      return new SimulationError(
        `${name} ${how} after time ${time}${last && `. Its last words:\n  ${last}`}`,
      );
    }
    const [, file, line] = /^(.*):(\d+)$/.exec(this.#inUsersNames(ending.place)) ?? [];
    const location = { file, line: Number(line), column: 1 };
    if (ending.task === "$finish" || ending.task === "$stop")
      return new SimulationError(
        `${formatLocation(location)}: the design called ${ending.task} at time ${time}, before its testbench had ended`,
      );
    const words = output.findLast((text) => /^(ERROR|FATAL): |%(Error|Fatal): /.test(text)) ?? "";
    const message = words.replace(/^.*?:\d+: ?(Assertion failed in \S*:? ?)?/, "").trim() || ending.task;
    const origin = { locate: () => location };
    return new AssertionFailure(
      { kind: "assert", condition: constExpr(1, 0n), message, scope: this.top, origin },
      time,
    );
  }
}
