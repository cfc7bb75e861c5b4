/** The contract of a Dispatch Unit, in the specification's own signals and with no fixed latency. */
import { type Contract, contract, type Rules } from "../../hdl/index.ts";
import { TAGS } from "../../modules/mips/tomasulo/buses.ts";
import { hex } from "../assembler/hex.ts";
import { busRules, firstFailure, mustBe, PATIENCE, patience } from "./bus-rules.ts";
import { DispatchModel, REDIRECT_WITHIN } from "./dispatch-model.ts";
import { dispatchStimulus } from "./dispatch-stimulus.ts";
import { instructionRules } from "./instruction-rules.ts";
import {
  accepting,
  DISPATCH_INPUTS,
  DISPATCH_OUTPUTS,
  type DispatchPorts,
  type DispatchSample,
  mispredict,
  type Queue,
  refusing,
  SOURCES,
} from "./ports.ts";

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
        `no redirect to ${hex(start.retire_pc, 0)} came within ${REDIRECT_WITHIN} cycles`,
      { within: REDIRECT_WITHIN },
    );

  const free = (now: DispatchSample): boolean =>
    !now.ifetch_empty_flag && !model.board.oldest() && !refusing(now);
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
  const enables = (now: DispatchSample): number =>
    now.dispatch_en_integer + now.dispatch_en_ld_st + now.dispatch_en_mul + now.dispatch_en_div;

  rule("at most one queue is enabled")
    .when((now) => enables(now) > 0)
    .implies((now) => enables(now) === 1 || `${enables(now)} queues are enabled`);

  rule("an enable and its payload hold while the queue is full")
    .when((now) => refusing(now) !== undefined)
    .unless((now) => model.onWrongPath(now) || model.mayRestart(now))
    .next((now, start) => payloadHeld(tools, refusing(start) as Queue, now, start));

  const hasTag = (now: DispatchSample): boolean =>
    model.unqueued === 0 &&
    model.board.flights.length < TAGS &&
    model.nextDispatch(now)?.instruction.kind === "queued";
  const dispatch = patience(DISPATCH_WITHIN, (now: DispatchSample) => hasTag(now) && enables(now) === 0);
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
  joinAt: mispredict,
  stimulus: ({ random }) => dispatchStimulus(random),
});
