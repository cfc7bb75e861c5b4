/** The library units. */

import { Arbiter } from "../../modules/common/arbiter.ts";
import { BimodalPredictor } from "../../modules/common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../modules/common/branch-target-buffer.ts";
import { Cache, cacheConflict } from "../../modules/common/cache.ts";
import { AsyncFifo } from "../../modules/common/cdc/async-fifo.ts";
import { PulseCrossing } from "../../modules/common/cdc/pulse-crossing.ts";
import { ResetSynchroniser } from "../../modules/common/cdc/reset-synchroniser.ts";
import { Synchroniser } from "../../modules/common/cdc/synchroniser.ts";
import { Divider } from "../../modules/common/divider.ts";
import { Fifo } from "../../modules/common/fifo.ts";
import { FloatAdder } from "../../modules/common/float/float-adder.ts";
import { FloatComparator } from "../../modules/common/float/float-comparator.ts";
import {
  FloatConverter,
  FloatToInteger,
  IntegerToFloat,
} from "../../modules/common/float/float-converters.ts";
import { FloatDivider } from "../../modules/common/float/float-divider.ts";
import { FloatMultiplier } from "../../modules/common/float/float-multiplier.ts";
import { FloatSquareRoot } from "../../modules/common/float/float-square-root.ts";
import { LookaheadAlu } from "../../modules/common/lookahead-alu.ts";
import { Multiplier } from "../../modules/common/multiplier.ts";
import { RegisterFile } from "../../modules/common/register-file.ts";
import { RegisterSlice } from "../../modules/common/stream/register-slice.ts";
import { StreamArbiter } from "../../modules/common/stream/stream-arbiter.ts";
import { StreamFifo } from "../../modules/common/stream/stream-fifo.ts";
import { StreamFork } from "../../modules/common/stream/stream-fork.ts";
import { Alu } from "../../modules/mips/alu.ts";
import { CONVENTIONS } from "../../modules/mips/coprocessor/conventions.ts";
import { Coprocessor0 } from "../../modules/mips/coprocessor/coprocessor0.ts";
import { Coprocessor1 } from "../../modules/mips/coprocessor/coprocessor1.ts";
import { Devices } from "../../modules/mips/coprocessor/devices.ts";
import { Decoder } from "../../modules/mips/decoder.ts";
import { DEFAULT_MAP } from "../../modules/mips/memory-map.ts";
import { ForwardingUnit } from "../../modules/mips/pipeline/forwarding-unit.ts";
import { HazardUnit } from "../../modules/mips/pipeline/hazard-unit.ts";
import { type Design, unit } from "../run/design.ts";
import { choice, flag, integer } from "../run/parameters.ts";
import { CACHE_LINES, CACHE_SIZES, CACHE_WAYS, PREDICTOR_SIZES } from "../run/unit-ranges.ts";

const width = integer(32, { min: 1, max: 128 }, "bits");
const payload = integer(5, { min: 1, max: 64 }, "bits that come out with the result, such as a tag");
const floatWidth = choice(32, [32, 64], "bits: binary32 or binary64");
const stages = integer(2, { min: 2, max: 8 }, "flip-flops in a synchroniser");
const predictor = {
  entries: integer(256, PREDICTOR_SIZES, "entries"),
  lookupPorts: integer(1, { min: 1, max: 4 }, "look-ups in one cycle"),
};

export const designs: readonly Design[] = [
  unit({
    name: "float-adder",
    description: "IEEE 754 addition and subtraction",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatAdder({ width }),
  }),
  unit({
    name: "float-multiplier",
    description: "IEEE 754 multiplication",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatMultiplier({ width }),
  }),
  unit({
    name: "float-divider",
    description: "IEEE 754 division",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatDivider({ width }),
  }),
  unit({
    name: "float-square-root",
    description: "IEEE 754 square root",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatSquareRoot({ width }),
  }),
  unit({
    name: "float-comparator",
    description: "IEEE 754 comparison",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatComparator({ width }),
  }),
  unit({
    name: "float-to-integer",
    description: "IEEE 754 number to a 32-bit integer, in four rounding modes",
    parameters: { width: floatWidth },
    build: ({ width }) => new FloatToInteger({ width }),
  }),
  unit({
    name: "integer-to-float",
    description: "IEEE 754 number from a 32-bit integer",
    parameters: { width: floatWidth },
    build: ({ width }) => new IntegerToFloat({ width }),
  }),
  unit({
    name: "float-converter",
    description: "IEEE 754 conversion between binary32 and binary64",
    parameters: {
      from: choice(64, [32, 64], "bits of the operand"),
      to: choice(32, [32, 64], "bits of the result"),
    },
    build: ({ from, to }) => new FloatConverter({ from, to }),
  }),
  unit({
    name: "fifo",
    description: "A circular queue",
    parameters: { depth: integer(8, { min: 1, max: 1024 }, "entries"), width },
    build: ({ depth, width }) => new Fifo({ depth, entry: width }),
  }),
  unit({
    name: "arbiter",
    description: "Grants one of several requests",
    parameters: {
      requesters: integer(4, { min: 1, max: 64 }, "requesters"),
      policy: choice("round-robin", ["round-robin", "fixed"], "who wins"),
    },
    build: (settings) => new Arbiter(settings),
  }),
  unit({
    name: "register-slice",
    description: "A skid buffer for a valid/ready stream",
    parameters: { width },
    build: ({ width }) => new RegisterSlice({ shape: width }),
  }),
  unit({
    name: "stream-fifo",
    description: "A queue with a stream at each end",
    parameters: { depth: integer(8, { min: 1, max: 1024 }, "items"), width },
    build: ({ depth, width }) => new StreamFifo({ shape: width, depth }),
  }),
  unit({
    name: "stream-arbiter",
    description: "Merges several streams",
    parameters: {
      inputs: integer(4, { min: 1, max: 64 }, "streams"),
      policy: choice("round-robin", ["round-robin", "fixed"], "who wins"),
      width,
    },
    build: ({ inputs, policy, width }) => new StreamArbiter({ shape: width, inputs, policy }),
  }),
  unit({
    name: "stream-fork",
    description: "Copies a stream to several",
    parameters: { outputs: integer(2, { min: 1, max: 64 }, "streams"), width },
    build: ({ outputs, width }) => new StreamFork({ shape: width, outputs }),
  }),
  unit({
    name: "synchroniser",
    description: "Brings a level to another clock",
    parameters: { stages },
    build: (settings) => new Synchroniser(settings),
  }),
  unit({
    name: "reset-synchroniser",
    description: "A reset that ends on a clock edge",
    parameters: { stages },
    build: (settings) => new ResetSynchroniser(settings),
  }),
  unit({
    name: "pulse-crossing",
    description: "Carries a pulse to another clock",
    parameters: { stages },
    build: (settings) => new PulseCrossing(settings),
  }),
  unit({
    name: "async-fifo",
    description: "Carries a stream to another clock",
    parameters: { depth: choice(16, [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024], "words"), width, stages },
    build: ({ depth, width, stages }) => new AsyncFifo({ shape: width, depth, stages }),
  }),
  unit({
    name: "register-file",
    description: "Registers with combinational reads and clocked writes",
    parameters: {
      registers: integer(32, { min: 2, max: 256 }, "registers"),
      width,
      readPorts: integer(2, { min: 1, max: 16 }, "read ports"),
      writePorts: integer(1, { min: 1, max: 8 }, "write ports"),
      zeroRegister: flag(true, "register 0 stays 0"),
      writeThrough: flag(false, "a read gives what is being written in the same cycle"),
    },
    build: (settings) => new RegisterFile(settings),
  }),
  unit({
    name: "multiplier",
    description: "Multiply and accumulate, pipelined over four stages",
    parameters: { width, payload },
    build: (settings) => new Multiplier(settings),
  }),
  unit({
    name: "divider",
    description: "Restoring division, one bit a cycle",
    parameters: { width, payload },
    build: (settings) => new Divider(settings),
  }),
  unit({
    name: "lookahead-alu",
    description: "A 32-bit ALU of 1-bit slices in carry-lookahead groups",
    parameters: {},
    build: () => new LookaheadAlu(),
  }),
  unit({
    name: "cache",
    description: "A set-associative, write-through cache",
    parameters: {
      size: choice<number>(1024, CACHE_SIZES, "bytes"),
      line: integer(16, CACHE_LINES, "bytes in a line"),
      ways: integer(2, CACHE_WAYS, "ways"),
    },
    small: { size: 128 },
    conflict: cacheConflict,
    build: (settings) => new Cache(settings),
  }),
  unit({
    name: "bimodal-predictor",
    description: "Predicts branch directions with two-bit counters",
    parameters: predictor,
    small: { entries: 16 },
    build: (settings) => new BimodalPredictor(settings),
  }),
  unit({
    name: "branch-target-buffer",
    description: "Remembers where branches went",
    parameters: predictor,
    small: { entries: 16 },
    build: (settings) => new BranchTargetBuffer({ ...settings, entry: 32 }),
  }),
  unit({
    name: "mips-decoder",
    description: "Turns a MIPS instruction into control signals",
    parameters: {},
    build: () => new Decoder(),
  }),
  unit({
    name: "mips-alu",
    description: "Every MIPS integer operation but multiplication and division",
    parameters: {},
    build: () => new Alu(),
  }),
  unit({
    name: "mips-coprocessor0",
    description: "Status, Cause, EPC, the timer and the interrupt logic of the MIPS cores",
    parameters: {
      conventions: choice("mars", ["mars", "spim"], "whose interrupt lines and timer to follow"),
    },
    build: ({ conventions }) => new Coprocessor0(CONVENTIONS[conventions]),
  }),
  unit({
    name: "mips-coprocessor1",
    description: "The floating-point registers and arithmetic of the MIPS cores",
    parameters: {},
    build: () => new Coprocessor1({ map: DEFAULT_MAP }),
  }),
  unit({
    name: "mips-devices",
    description: "The memory-mapped keyboard and display of the MIPS cores",
    parameters: {},
    build: () => new Devices(),
  }),
  unit({
    name: "forwarding-unit",
    description: "Chooses where the five-stage pipeline's operands come from",
    parameters: {},
    build: () => new ForwardingUnit(),
  }),
  unit({
    name: "hazard-unit",
    description: "Decides when the five-stage pipeline stalls",
    parameters: { forwarding: flag(true, "the pipeline forwards results") },
    build: (settings) => new HazardUnit(settings),
  }),
];
