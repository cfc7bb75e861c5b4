import { builtInContract } from "../../hdl/bench/contract/contract.ts";
import type { Levels, Unit } from "../../hdl/bench/contract/terms.ts";
import type { Contract, Drive, Random } from "../../hdl/index.ts";
import { LOOK_UP, REGISTER_0, TOKEN } from "./choices.ts";
import { STATUS_TABLE_NAMING } from "./naming.ts";
import { TAGS } from "./ports.ts";
import { INPUTS, OUTPUTS, type Ports, StatusTableChecker, tagWidth } from "./rst/checker.ts";
import { REGISTERS } from "./traffic.ts";

/** Hands out tags that are free, retires them in order, and often renames a register just as its tag retires. */
function* stimulus(
  model: StatusTableChecker,
  unit: Unit<Ports>,
  random: Random,
): Generator<Drive<Ports>, void, Levels<Ports>> {
  const tags = 2 ** Math.min(tagWidth(unit), unit.width("retire_tag"), unit.width("wr_tag"));
  const validBit = unit.width("wr_tag") > tagWidth(unit) ? 2 ** tagWidth(unit) : 0;
  let inFlight: number[] = [];
  let [next, written] = [random.int(0, TAGS - 1), 1];
  for (;;) {
    const [write, retire, few] = [
      random.pick([1, 0.7, 0.3]),
      random.pick([1, 0.7, 0.3, 0]),
      random.chance(0.6),
    ];
    const anyRegister = (): number => (few ? random.pick(REGISTERS) : random.int(0, 31));
    for (let cycles = random.int(20, 70); cycles > 0; cycles--) {
      const retiring = inFlight.length > 0 && random.chance(retire);
      const writing = inFlight.length < tags && random.chance(write);
      const oldest = model.table.indexOf(inFlight[0] ?? Number.NaN);
      const wr_addr = retiring && oldest >= 0 && random.chance(0.3) ? oldest : anyRegister();
      const flush = unit.wired("flush") && random.chance(0.004);
      const lookUp = (): number => (random.chance(0.3) ? written : anyRegister());
      yield {
        rs_addr: lookUp(),
        rt_addr: lookUp(),
        wr_en: writing,
        wr_addr,
        wr_tag: next + validBit,
        retire_valid: retiring,
        // An idle retire bus shows a tag too, which must be ignored.
        retire_tag: retiring ? inFlight.shift() : random.int(0, tags - 1),
        flush,
      };
      if (writing) {
        inFlight.push(next);
        [next, written] = [(next + 1) % tags, wr_addr];
      }
      if (flush) inFlight = [];
    }
  }
}

/** Checks anyone's register status table: two reads, a write that renames a register, and the clear when a tag retires. */
export const registerStatusTableContract: Contract = builtInContract(
  {
    name: "register-status-table",
    description: "The register status table (RST) of a Dispatch Unit: each register's token",
    inputs: INPUTS,
    outputs: OUTPUTS,
    optional: ["flush", "rs_token", "rt_token", "cleared"],
    joinAt: (now) => now.flush,
  },
  {
    create: (tools) => new StatusTableChecker(tools),
    stimulus,
    choices: { read: LOOK_UP, register0: REGISTER_0, token: TOKEN },
    presets: { tomasulo: { read: "combinational", register0: "fixed" } },
    unchecked: ["whether a read sees the write and the clear of its own cycle"],
  },
  STATUS_TABLE_NAMING,
);
