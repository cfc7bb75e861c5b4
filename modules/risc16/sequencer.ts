import {
  always,
  anyOf,
  input,
  Module,
  output,
  posedge,
  stateMachine,
  switchOn,
  when,
} from "../../hdl/index.ts";
import { BRANCHES, Opcode } from "./encoding.ts";
import { Enables } from "./signals.ts";

export const STATES = ["IF", "ID", "EXE", "MEM", "WB"] as const;

/** Takes each instruction through the states that it needs, and no others. */
export class Sequencer extends Module {
  clk = input(1);
  rst = input(1);
  opcode = input(Opcode);
  /** Keeps the next instruction from being fetched. */
  halted = input(1);
  enables = output(Enables);

  state = stateMachine(STATES);

  build(): void {
    const { opcode, state } = this;
    const { LW, LB, SW, JMP, CALL, RET, SV } = Opcode;
    const fetch = state.is("IF").and(this.halted.not());
    const last = anyOf(
      state.is("ID").and(opcode.isOneOf(JMP, RET)),
      state.is("EXE").and(opcode.isOneOf(...BRANCHES)),
      state.is("MEM").and(opcode.isOneOf(SW, SV)),
      state.is("WB"),
    );
    this.enables.assign({
      fetch,
      decode: state.is("ID"),
      execute: state.is("EXE"),
      memory: state.is("MEM"),
      write_back: state.is("WB"),
      pc: last,
    });

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(last, () => state.goto("IF")).otherwise(() =>
        state.on({
          IF: () => when(fetch, () => state.goto("ID")),
          ID: () =>
            switchOn(opcode)
              .is(CALL, () => state.goto("WB"))
              .is(SV, () => state.goto("MEM"))
              .otherwise(() => state.goto("EXE")),
          EXE: () =>
            when(opcode.isOneOf(LW, LB, SW), () => state.goto("MEM")).otherwise(() => state.goto("WB")),
          MEM: () => state.goto("WB"),
        }),
      );
    });
  }
}
