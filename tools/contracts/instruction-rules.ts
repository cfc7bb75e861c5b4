/** The rules of `dispatch-unit` that hold what comes out of the unit against the instructions that went in. */
import type { Rules } from "../../hdl/index.ts";
import { hex } from "../assembler/hex.ts";
import { firstFailure, mustBe } from "./bus-rules.ts";
import type { DispatchModel, Expected } from "./dispatch-model.ts";
import { nameOf } from "./instructions.ts";
import { accepting, type DispatchPorts, type DispatchSample, SOURCES } from "./ports.ts";
import type { Flight } from "./scoreboard.ts";

type Tools = Rules<DispatchPorts>;

function mustBeLink(port: string, actual: number, link: number, why: () => string): true | string {
  return actual === (link + 4) >>> 0 || mustBe(port, actual, link, why);
}

function jumpRule({ rule }: Tools, model: DispatchModel): void {
  rule("a jump redirects fetch to its target")
    .when((now) => now.dispatch_jmp_br && model.nextJump(now) !== undefined)
    .implies((now) => {
      const { instruction, writers } = model.nextJump(now) as Expected;
      const writer = instruction.rs === undefined ? undefined : writers[instruction.rs];
      const why = (): string => `the target of ${nameOf(instruction)}`;
      if (writer?.link !== undefined)
        return mustBeLink("dispatch_jmp_br_addr", now.dispatch_jmp_br_addr, writer.link, why);
      const target = writer ? model.board.resultOf(writer, now)?.data : instruction.target;
      if (target === undefined) return !writer || `${nameOf(instruction)} did not wait for tag ${writer.tag}`;
      return mustBe("dispatch_jmp_br_addr", now.dispatch_jmp_br_addr, target, why);
    });
}

function queueRule({ rule }: Tools, model: DispatchModel): void {
  rule("each instruction goes to its queue, in program order")
    .when((now) => accepting(now) !== undefined && model.nextDispatch(now) !== undefined)
    .implies((now) => {
      const { instruction } = model.nextDispatch(now) as Expected;
      const { queue, store, word, shamt } = instruction;
      const why = (): string => `${nameOf(instruction)} is next`;
      if (!queue) return `${why()}, and has not redirected fetch`;
      if (queue !== accepting(now)) return `${why()}, and belongs in the ${queue.name} queue`;
      if (shamt !== undefined) return mustBe("dispatch_shfamt", now.dispatch_shfamt, shamt, why);
      if (queue.name !== "load/store") return true;
      return firstFailure(
        mustBe("bit 0 of dispatch_opcode", now.dispatch_opcode % 2, Number(store), why),
        mustBe("dispatch_imm_ld_st", now.dispatch_imm_ld_st, word & 0xffff, why),
      );
    });
}

function operandRule({ rule, known }: Tools, model: DispatchModel, source: "rs" | "rt"): void {
  const data = `dispatch_${source}_data` as const;
  const valid = `dispatch_${source}_data_valid` as const;
  const tag = `dispatch_${source}_tag` as const;
  const writerOf = (now: DispatchSample): Flight | undefined => {
    const queue = accepting(now);
    const expected = queue && model.nextDispatch(now);
    if (!expected || expected.instruction.queue !== queue) return undefined;
    const register = expected.instruction[source];
    return register === undefined ? undefined : expected.writers[register];
  };

  rule("an operand is its register's newest value, or the tag to wait for")
    .when((now) => writerOf(now) !== undefined)
    .implies((now) => {
      const { instruction } = model.nextDispatch(now) as Expected;
      const writer = writerOf(now) as Flight;
      // No port shows a jump's tag, so only the value can be checked.
      if (writer.link !== undefined)
        return (
          !now[valid] ||
          mustBeLink(data, now[data], writer.link, () => `${nameOf(instruction)} reads a jump's link`)
        );
      const result = model.board.resultOf(writer, now);
      const why = (): string => {
        const state = result
          ? `whose value is ${hex(result.data, 0)}`
          : `which tag ${writer.tag} has yet to produce`;
        return `${nameOf(instruction)} reads $${instruction[source]}, ${state}`;
      };
      if (now[valid] !== Number(result !== undefined)) return mustBe(valid, now[valid], 1 - now[valid], why);
      if (!result) return mustBe(tag, now[tag], writer.tag, why);
      // An unknown result was noted as 0.
      return (result.data === 0 && !known(data)) || mustBe(data, now[data], result.data, why);
    });
}

export function instructionRules(tools: Tools, model: DispatchModel): void {
  jumpRule(tools, model);
  queueRule(tools, model);
  for (const source of SOURCES) operandRule(tools, model, source);
}
