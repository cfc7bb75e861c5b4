/** How the views show instructions of several threads. */
import type { Signal } from "../../../../hdl/index.ts";
import type { ApexCore } from "../../../../modules/apex/core.ts";
import { MOST_THREADS } from "../../../../modules/apex/threads.ts";
import type { Occupant, Table } from "../../../run/core.ts";
import { addressIn } from "../threads.ts";

type Ticket = Readonly<Record<"thread" | "id" | "pc", Pick<Signal<32>, "value">>>;

/** Tags sort in program order. */
export function tagOf(thread: number, id: number): number {
  return id * MOST_THREADS + thread;
}

export function occupant({ thread, id, pc }: Ticket, stage: string): Occupant {
  return { pc: addressIn(thread.value, pc.value), stage, tag: tagOf(thread.value, id.value) };
}

/** A cell that shows an instruction. */
export function instructionCell({ thread, pc }: { thread: number; pc: number }): { pc: number } {
  return { pc: addressIn(thread, pc) };
}

/** Fetch and Decode, of every thread. `decodeStage` names the second, by whether its instruction moves on. */
export function frontEnds(dut: ApexCore, decodeStage: (dispatches: boolean) => string): Occupant[] {
  return dut.threads.flatMap(({ front, progress }, t) => {
    const ticket = { thread: { value: t }, id: progress.dispatched, pc: front.decode_pc };
    return [
      ...(front.fetching.value ? [{ pc: addressIn(t, front.fetch_pc.value), stage: "F" }] : []),
      ...(front.decode_valid.value ? [occupant(ticket, decodeStage(front.dispatch.value === 1))] : []),
    ];
  });
}

/** The `threads` table, which a core with one thread does not have. */
export function threadTables({ threads, turn }: ApexCore): Table[] {
  const rows = threads.map(({ front, progress }, thread) => [
    thread,
    turn.value === thread ? "yes" : "",
    progress.faulted.value
      ? "faulted"
      : front.exhausted.value && progress.drained.value
        ? "ended"
        : "running",
    front.decode_valid.value ? instructionCell({ thread, pc: front.decode_pc.value }) : "-",
    progress.dispatched.value - progress.completed.value,
    progress.completed.value,
  ]);
  const columns = ["thread", "turn", "status", "in Decode", "in flight", "completed"];
  return threads.length > 1 ? [{ name: "threads", columns, rows }] : [];
}
