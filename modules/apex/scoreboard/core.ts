import { allOf, anyOf, fromBits, named, type Signal, times, wire } from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import type { ApexMemoryParams } from "../data-memory.ts";
import { DynamicCore } from "../dynamic/core.ts";
import {
  type ExecutionUnit,
  FloatAddUnit,
  FloatDivideUnit,
  FloatMultiplyUnit,
  IntegerUnit,
  LoadUnit,
  StoreUnit,
} from "../dynamic/execution-units.ts";
import { MemoryOrder } from "../dynamic/memory-order.ts";
import { REGISTERS } from "../encoding.ts";
import { architectural, hasSecond, secondRegister } from "../results.ts";
import { ScoreboardRegisters } from "./registers.ts";
import { UnitEntry, UnitStatus } from "./unit-status.ts";

const KINDS = {
  integer: IntegerUnit,
  load: LoadUnit,
  store: StoreUnit,
  fpAdd: FloatAddUnit,
  fpMul: FloatMultiplyUnit,
  fpDiv: FloatDivideUnit,
};
type Kind = keyof typeof KINDS;

/** For each kind of execution unit, its latency in cycles and how many there are: `loadLatency`, `loadUnits`. */
export type ApexScoreboardParams = UnitSizes & ApexMemoryParams;
type UnitSizes = Readonly<Record<`${Kind}Latency` | `${Kind}Units`, number>>;

export const SCOREBOARD_DEFAULTS: UnitSizes = {
  integerLatency: 1,
  loadLatency: 3,
  storeLatency: 3,
  fpAddLatency: 4,
  fpMulLatency: 3,
  fpDivLatency: 7,
  integerUnits: 1,
  loadUnits: 1,
  storeUnits: 1,
  fpAddUnits: 1,
  fpMulUnits: 1,
  fpDivUnits: 1,
};

/** Where a kind has several units, their names end in 1, 2 and so on. */
function executionUnits(params: ApexScoreboardParams): Record<string, ExecutionUnit> {
  const units = (Object.keys(KINDS) as Kind[]).flatMap((kind) => {
    const count = params[`${kind}Units`];
    return times(count, (i) => [
      count > 1 ? kind + (i + 1) : kind,
      new KINDS[kind]({ latency: params[`${kind}Latency`], dataWords: params.dataWords }),
    ]);
  });
  return Object.fromEntries(units);
}

/**
 * The CDC 6600's scoreboard. A unit holds one instruction from dispatch to write-back, and nothing is forwarded.
 * Three rules, in the order in which an instruction meets them, each guard one kind of dependence: the dispatch rule
 * output dependences, the start-up rule (in `UnitStatus`) flow dependences, and the completion rule anti-dependences.
 */
export class ApexScoreboard extends DynamicCore<ApexScoreboardParams> {
  readonly #units = Object.values(this.unit);

  incoming = wire(UnitEntry);
  /** The unit status table: a row for each unit, by its name. */
  status = Object.fromEntries(
    Object.keys(this.unit).map((name) => [name, new UnitStatus({ units: this.#units.length })]),
  );
  registers = new ScoreboardRegisters({ units: this.#units.length });
  order = new MemoryOrder({ loads: this.params.loadUnits, stores: this.params.storeUnits });

  constructor(params: ApexScoreboardParams = SCOREBOARD_DEFAULTS) {
    super(params, executionUnits(params));
  }

  register(number: number): Signal<32> {
    return architectural(number, (reg) => this.registers.values.at(reg));
  }

  override build(): void {
    super.build();
    const { registers } = this;
    const rows = Object.values(this.status);
    for (const [i, row] of rows.entries()) {
      this.#units[i].start.assign(row.start);
      row.release.assign(this.#units[i].take);
      for (const [operand, { reg, data }] of row.read.entries()) {
        registers.read[i][operand].reg.assign(reg);
        data.assign(registers.read[i][operand].data);
      }
      for (const reader of [registers, ...rows]) reader.write_backs[i].assign(this.completions[i]);
    }
    this.#dispatchRule(rows);
    this.#completionRule(rows);
    this.#keepMemoryOrder(rows);
  }

  /** Guards output dependences: it needs a free unit, and no other writer of the destination in flight. */
  #dispatchRule(rows: readonly UnitStatus[]): void {
    const { registers, incoming } = this;
    const { decoded } = this.front;
    const suits = this.#units.map((unit, i) => decoded.unit.isOneOf(...unit.serves).and(rows[i].busy.not()));
    const free = named("free_units", fromBits(suits));
    this.accepted.assign(free.any().and(registers.destination_busy.not()));
    registers.ticket.assign(this.ticket);
    registers.dispatch.assign(this.dispatch);
    registers.chosen_unit.assign(free.lowestOne());

    const [a, b, c] = OPERANDS.map((name, i) => {
      registers.source[i].reg.assign(decoded[name].reg);
      return { ...decoded[name], busy: decoded[name].used.and(registers.source[i].busy) };
    });
    incoming.assign({ ...this.ticket, a, b, c, literal: decoded.literal });
    for (const [i, row] of rows.entries()) {
      row.allocate.assign(allOf(this.dispatch, suits[i], registers.chosen_unit.eq(i)));
      row.incoming.assign(incoming);
    }
  }

  /** Guards anti-dependences: a unit keeps its result while another has yet to read the register's old value. */
  #completionRule(rows: readonly UnitStatus[]): void {
    // A source that is busy waits for a new value, so it is no reason to hold that value back.
    const readFlags = rows.flatMap(({ busy, started, entry }) =>
      OPERANDS.map((name) => {
        const wanted = allOf(busy, started.not(), entry[name].used, entry[name].busy.not());
        return wanted.zeroExtend(REGISTERS).shl(entry[name].reg);
      }),
    );
    // One bit for each register: some unit has yet to read its present value.
    const unread = named(
      "unread",
      readFlags.reduce((vector, flag) => vector.or(flag)),
    );
    for (const [name, { result, take }] of Object.entries(this.unit)) {
      const overwrites = anyOf(
        result.writes.and(unread.bit(result.dest)),
        hasSecond(result).and(unread.bit(secondRegister(result))),
      );
      take.assign(result.valid.and(named(`${name}_would_overwrite`, overwrites).not()));
    }
  }

  /** Operands are read only at start-up, so no address is known before it. */
  #keepMemoryOrder(rows: readonly UnitStatus[]): void {
    const [loads, stores] = [[...this.order.loads], [...this.order.stores]];
    for (const [i, { waiting, current, held }] of rows.entries()) {
      const unit = this.#units[i];
      const port =
        unit instanceof LoadUnit ? loads.shift() : unit instanceof StoreUnit ? stores.shift() : undefined;
      port?.access.assign({ waiting, thread: 0, id: current.id, known: 0, address: 0 });
      held.assign(port?.held ?? 0);
    }
  }
}
