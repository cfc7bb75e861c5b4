/** The contract of a reorder buffer, in the specification's own signals and with no fixed latency. */
import { type Contract, contract, type Drive, type Random, type Rules } from "../../hdl/index.ts";
import { InstType, TAGS } from "../../modules/mips/tomasulo/buses.ts";
import { busRules, firstFailure, mustBe } from "./bus-rules.ts";
import { mispredict, ROB_INPUTS, ROB_OUTPUTS, type RobPorts, type RobSample, SOURCES } from "./ports.ts";
import { ReorderBufferModel } from "./reorder-buffer-model.ts";
import type { Flight } from "./scoreboard.ts";
import { changingWeather, playCdb, REGISTERS } from "./stimulus.ts";

function lookUpRules({ rule, afterCycle, known }: Rules<RobPorts>, model: ReorderBufferModel): void {
  for (const source of SOURCES) {
    const [reg, token, valid, data] = [
      `${source}_reg`,
      `${source}_token`,
      `${source}_data_valid`,
      `${source}_data_spec`,
    ] as const;
    let lastAsked: number | undefined;
    const asked = (now: RobSample): number | undefined => (now[`${source}_reg_ren`] ? now[reg] : undefined);
    const judged = (now: RobSample): boolean =>
      lastAsked !== undefined && asked(now) === lastAsked && model.isSettled(lastAsked, now);
    afterCycle((now) => {
      lastAsked = asked(now);
    });

    rule("a token is the tag of the register's youngest writer in flight")
      .when(judged)
      .implies((now) => {
        const writer = model.writerOf(now[reg]);
        if (writer)
          return mustBe(token, now[token], TAGS + writer.tag, `tag ${writer.tag} writes $${now[reg]}`);
        // The tag of a token that is not valid means nothing, and may be unknown.
        return (
          !known(token) || now[token] < TAGS || `${token} is valid, but nothing in flight writes $${now[reg]}`
        );
      });

    rule("a look-up gives the writer's result once it has come")
      .when((now) => judged(now) && model.writerOf(now[reg]) !== undefined)
      .implies((now) => {
        const { tag, result } = model.writerOf(now[reg]) as Flight;
        if (!result) return mustBe(valid, now[valid], 0, `tag ${tag} has not been on the CDB`);
        const why = `tag ${tag} has been on the CDB`;
        return firstFailure(mustBe(valid, now[valid], 1, why), mustBe(data, now[data], result.data, why));
      });
  }
}

/** Plays the dispatcher, with its tag FIFO, and the CDB. Between instructions the type is the unused one. */
function* stimulus(random: Random): Generator<Drive<typeof ROB_INPUTS>, void, RobSample> {
  const model = new ReorderBufferModel(false);
  const { Register, Branch, Store, NoQueue } = InstType;
  const allTags = (): number[] => Array.from({ length: TAGS }, (_, tag) => tag);
  let free = allTags();
  let refetching = 0;

  for (const weather of changingWeather(random)) {
    const dispatching = refetching-- <= 0 && free.length > 0 && random.chance(weather.instruction);
    const type = dispatching ? random.pick([Register, Register, Register, Register, Branch, Store]) : NoQueue;
    const lookUps = SOURCES.filter(() => random.chance(0.25)).flatMap((source) => [
      [`${source}_reg`, random.pick(REGISTERS)],
      [`${source}_reg_ren`, random.chance(0.9)],
    ]);
    const now = yield {
      dispatch_valid: dispatching,
      dispatch_inst_type: type,
      dispatch_rd_tag: dispatching ? free.shift() : (free[0] ?? 0),
      dispatch_rd_reg: type === Register ? random.pick(REGISTERS) : 0,
      dispatch_pc: 4 * random.int(1, 0xf_ffff),
      ...Object.fromEntries(lookUps),
      ...playCdb(
        random,
        weather,
        model.board.flights.filter(({ result }) => !result),
      ),
    };

    if (model.board.retiring(now)) free.push(now.retire_rd_tag);
    model.update(now);
    if (mispredict(now)) {
      // Tags need not be handed out in the order of their numbers.
      const stride = random.pick([1, 3, 7, 31]);
      free = allTags().map((place) => (place * stride) % TAGS);
      refetching = 2;
    }
  }
}

export const reorderBufferContract: Contract = contract({
  name: "reorder-buffer",
  description: "A reorder buffer with its RST, between dispatch, the CDB and the retire bus",
  inputs: ROB_INPUTS,
  outputs: ROB_OUTPUTS,
  optional: ["dispatch_valid"],
  rules(tools) {
    const model = new ReorderBufferModel(tools.has("dispatch_valid"));
    tools
      .rule("no tag is handed out twice while in flight")
      .when((now) => model.arriving(now) !== undefined && !mispredict(now) && !model.firstEnable(now))
      .implies(
        (now) => model.board.isFree(now.dispatch_rd_tag, now) || `tag ${now.dispatch_rd_tag} is in flight`,
      );
    lookUpRules(tools, model);
    busRules(tools, model.board, {
      mayRetireUnseen: (tag) => model.unqueued.has(tag),
      recovering: () => false,
    });
    tools.afterCycle((now) => model.update(now));
  },
  joinAt: mispredict,
  stimulus: ({ random }) => stimulus(random),
});
