/** The contract of a Dispatch Unit, in the specification's own signals and with no fixed latency. */
import { type Contract, contract, type Rules } from "../../hdl/index.ts";
import { TAGS } from "../../modules/mips/tomasulo/buses.ts";
import { busRules, firstFailure, hex, mustBe, PATIENCE, patience } from "./bus-rules.ts";
import { DispatchModel, type Expected, REDIRECT_WITHIN } from "./dispatch-model.ts";
import { dispatchStimulus } from "./dispatch-stimulus.ts";
import {
  accepting,
  DISPATCH_INPUTS,
  DISPATCH_OUTPUTS,
  type DispatchPorts,
  type DispatchSample,
  mispredict,
  QUEUES,
  type Queue,
  SOURCES,
} from "./ports.ts";
import type { Flight } from "./scoreboard.ts";

type Tools = Rules<DispatchPorts>;

/** How long an instruction that nothing holds up may take from the IFQ to its queue's enable. */
const DISPATCH_WITHIN = 16;

function fetchRules({ rule, afterCycle, known }: Tools, model: DispatchModel): void {
  rule("the IFQ holds while dispatch_ren is low")
    .when((now) => !now.ifetch_empty_flag && !now.dispatch_ren && !now.dispatch_jmp_br)
    .next((now, start) => {
      if (now.ifetch_empty_flag) return "the IFQ became empty";
      const ports = (["ifetch_instruction", "ifetch_pc_plus_four"] as const).filter(known);
      return firstFailure(...ports.map((port) => mustBe(port, now[port], start[port], "it was not read")));
    });

  rule("a mispredict redirects fetch to retire_pc")
    .when(mispredict)
    .eventually(
      (now, start) =>
        (now.dispatch_jmp_br && now.dispatch_jmp_br_addr === start.retire_pc) ||
        `no redirect to ${hex(start.retire_pc)} came within ${REDIRECT_WITHIN} cycles`,
      { within: REDIRECT_WITHIN },
    );

  rule("a jump redirects fetch to its target")
    .when((now) => now.dispatch_jmp_br && model.nextJump(now) !== undefined)
    .implies((now) => {
      const { instruction, writers } = model.nextJump(now) as Expected;
      const writer = instruction.rs === undefined ? undefined : writers[instruction.rs];
      const target = writer ? model.board.resultOf(writer, now)?.data : instruction.target;
      if (target === undefined) return !writer || `${instruction.name} did not wait for tag ${writer.tag}`;
      return mustBe(
        "dispatch_jmp_br_addr",
        now.dispatch_jmp_br_addr,
        target,
        `the target of ${instruction.name}`,
      );
    });

  const free = (now: DispatchSample): boolean =>
    !now.ifetch_empty_flag &&
    !model.board.oldest() &&
    !QUEUES.some(({ enable, full }) => now[enable] && now[full]);
  const progress = patience(
    PATIENCE,
    (now: DispatchSample) => free(now) && !now.dispatch_ren && !now.dispatch_jmp_br,
  );
  afterCycle(progress.update);
  rule("an idle unit reads the IFQ")
    .when(free)
    .implies(
      () => progress.left() || `nothing is in flight, yet an instruction has waited for ${PATIENCE} cycles`,
    );
}

/** An operand that was pending may come while the instruction waits. Nothing else may change. */
function payloadHeld(
  { known }: Tools,
  queue: Queue,
  now: DispatchSample,
  start: DispatchSample,
): boolean | string {
  const why = `the ${queue.name} queue was full`;
  const same = (port: keyof DispatchPorts): boolean | string => mustBe(port, now[port], start[port], why);
  const sameIfKnown = (port: keyof DispatchPorts): boolean | string => !known(port) || same(port);
  if (!now[queue.enable]) return same(queue.enable);

  const checks = SOURCES.map((source) => {
    const valid = `dispatch_${source}_data_valid` as const;
    if (start[valid]) return firstFailure(same(valid), sameIfKnown(`dispatch_${source}_data`));
    return now[valid] === 1 || same(`dispatch_${source}_tag`);
  });
  if (queue.name === "integer") checks.push(sameIfKnown("dispatch_opcode"), sameIfKnown("dispatch_shfamt"));
  if (queue.name === "load/store") {
    const opcode = mustBe(
      "bit 0 of dispatch_opcode",
      now.dispatch_opcode % 2,
      start.dispatch_opcode % 2,
      why,
    );
    checks.push(opcode, same("dispatch_imm_ld_st"));
  }
  return firstFailure(same("dispatch_rd_tag"), ...checks);
}

function queueRules(tools: Tools, model: DispatchModel): void {
  const { rule, afterCycle } = tools;
  const enabled = (now: DispatchSample): string[] =>
    QUEUES.filter(({ enable }) => now[enable]).map(({ name }) => name);

  rule("at most one queue is enabled")
    .when((now) => enabled(now).length > 0)
    .implies((now) => enabled(now).length === 1 || `the ${enabled(now).join(" and ")} queues are enabled`);

  for (const queue of QUEUES) {
    rule("an enable and its payload hold while the queue is full")
      .when((now) => now[queue.enable] && now[queue.full])
      .unless((now) => model.onWrongPath(now) || model.mayRestart(now))
      .next((now, start) => payloadHeld(tools, queue, now, start));
  }

  const hasTag = (now: DispatchSample): boolean =>
    model.unqueued === 0 &&
    model.board.flights.length < TAGS &&
    model.nextDispatch(now)?.instruction.kind === "queued";
  const dispatch = patience(
    DISPATCH_WITHIN,
    (now: DispatchSample) => hasTag(now) && enabled(now).length === 0,
  );
  afterCycle(dispatch.update);
  rule("dispatch goes on until all 32 tags are in flight")
    .when(hasTag)
    .implies(
      () =>
        dispatch.left() ||
        `no queue for ${DISPATCH_WITHIN} cycles, with ${model.board.flights.length} tags in flight`,
    );

  rule("no tag is handed out twice while in flight")
    .when((now) => accepting(now) !== undefined && !model.onWrongPath(now))
    .implies(
      (now) => model.board.isFree(now.dispatch_rd_tag, now) || `tag ${now.dispatch_rd_tag} is in flight`,
    );
}

function instructionRules({ rule, known }: Tools, model: DispatchModel): void {
  const expected = (now: DispatchSample): Expected | undefined => accepting(now) && model.nextDispatch(now);

  rule("each instruction goes to its queue, in program order")
    .when((now) => expected(now) !== undefined)
    .implies((now) => {
      const { name, queue, store, word } = (expected(now) as Expected).instruction;
      if (!queue) return `an instruction is dispatched before ${name} has redirected fetch`;
      if (queue !== accepting(now)) return `${name} is next, and belongs in the ${queue.name} queue`;
      if (queue.name !== "load/store") return true;
      return firstFailure(
        mustBe("bit 0 of dispatch_opcode", now.dispatch_opcode % 2, Number(store), `${name} is next`),
        mustBe("dispatch_imm_ld_st", now.dispatch_imm_ld_st, word & 0xffff, `${name} is next`),
      );
    });

  for (const source of SOURCES) {
    const [data, valid, tag] = [
      `dispatch_${source}_data`,
      `dispatch_${source}_data_valid`,
      `dispatch_${source}_tag`,
    ] as const;
    const writerOf = (now: DispatchSample): Flight | undefined => {
      const { instruction, writers } = expected(now) ?? {};
      const register = instruction?.queue === accepting(now) ? instruction?.[source] : undefined;
      return register === undefined ? undefined : writers?.[register];
    };
    rule("an operand is its register's newest value, or the tag to wait for")
      .when((now) => writerOf(now) !== undefined)
      .implies((now) => {
        const { instruction } = expected(now) as Expected;
        const writer = writerOf(now) as Flight;
        const result = model.board.resultOf(writer, now);
        const reads = `${instruction.name} reads $${instruction[source]}`;
        if (!result) {
          const why = `${reads}, which tag ${writer.tag} has yet to produce`;
          return now[valid] ? mustBe(valid, 1, 0, why) : mustBe(tag, now[tag], writer.tag, why);
        }
        const why = `${reads}, whose value ${hex(result.data)} is there`;
        if (!now[valid]) return mustBe(valid, 0, 1, why);
        return (result.data === 0 && !known(data)) || mustBe(data, now[data], result.data, reads);
      });
  }
}

export const dispatchUnitContract: Contract = contract({
  name: "dispatch-unit",
  description: "A Dispatch Unit between the IFQ, the four issue queues, the CDB and the retire bus",
  inputs: DISPATCH_INPUTS,
  outputs: DISPATCH_OUTPUTS,
  rules(tools) {
    const model = new DispatchModel();
    fetchRules(tools, model);
    queueRules(tools, model);
    instructionRules(tools, model);
    busRules(tools, model.board, {
      mayRetireUnseen: () => model.unqueued > 0,
      recovering: () => model.recovery !== undefined,
    });
    tools.afterCycle((now) => model.update(now));
  },
  stimulus: ({ random }) => dispatchStimulus(random),
});
