import { allOf, indexBits, mux, named, type Signal, times, wire } from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import {
  GROUPS,
  type Group,
  numbering,
  STATION_DEFAULTS,
  StationCore,
  type StationParams,
} from "../dynamic/station-core.ts";
import { architectural, hasSecond, secondRegister, secondValue } from "../results.ts";
import { DESTINATIONS, PhysicalWrite } from "./buses.ts";
import { PhysicalRegisters } from "./physical-registers.ts";
import { RenameTable } from "./rename-table.ts";
import { WaitMatrix } from "./wait-matrix.ts";

/** The stations and units, how many physical registers there are, and how many results can be delivered in a cycle. */
export interface ApexRenameParams extends StationParams {
  readonly physicalRegisters: number;
  readonly resultBuses: number;
}

export const RENAME_DEFAULTS: ApexRenameParams = {
  ...STATION_DEFAULTS,
  physicalRegisters: 64,
  resultBuses: 2,
};

/** The order of the W matrix's columns. */
export const SLOT_ORDER: readonly Group[] = ["integer", "fpMulDiv", "load", "fpAdd", "store"];

/**
 * Register renaming. An operand is named by a physical register, so a station is free again as soon as its
 * instruction issues. Decode renames and dispatches in one cycle.
 */
export class ApexRename extends StationCore<ApexRenameParams> {
  /** The number of the first slot of each group's first station. */
  readonly firstSlot = numbering(SLOT_ORDER, 0, (group) => this.#slotsIn(group));

  writes = times(this.params.resultBuses * DESTINATIONS, () => wire(PhysicalWrite));
  table = new RenameTable();
  physical = new PhysicalRegisters({ count: this.params.physicalRegisters, writePorts: this.writes.length });
  matrix = new WaitMatrix({
    registers: this.params.physicalRegisters,
    slots: GROUPS.reduce((sum, group) => sum + this.#slotsIn(group), 0),
    writePorts: this.writes.length,
  });

  constructor(params: ApexRenameParams = RENAME_DEFAULTS) {
    super(params, params.resultBuses);
  }

  register(number: number): Signal<32> {
    const { entries } = this.physical;
    return architectural(
      number,
      (reg) => entries.at(this.table.alias.at(reg).truncate(indexBits(entries.length))).data,
    );
  }

  override build(): void {
    super.build();
    this.#rename();
    this.#deliverResults();
  }

  #slotsIn(group: Group): number {
    const { count, slots } = this.stations[group].params;
    return count * slots;
  }

  #rename(): void {
    const { table, physical, matrix, dispatch, ticket } = this;
    const { decoded } = this.front;
    this.accepted.assign(this.station_free.and(physical.enough));
    physical.dispatch.assign(dispatch);

    const slotsEach = (group: Group): number => this.stations[group].params.slots;
    const firstSlot = named("first_slot", this.chosenStation(this.firstSlot, slotsEach));
    const [a, b, c] = OPERANDS.map((name, i) => {
      const { used, reg } = decoded[name];
      const { tag, slot } = physical.read[i];
      table.source[i].reg.assign(reg);
      tag.assign(table.source[i].tag);
      matrix.waiters[i].assign({
        valid: allOf(dispatch, used, slot.ready.not()),
        tag,
        slot: firstSlot.add(i),
      });
      return mux(used, slot, { ready: 1, tag: 0, data: decoded.literal });
    });

    const destinations = [
      { needed: ticket.writes, reg: ticket.dest },
      { needed: hasSecond(ticket), reg: secondRegister(ticket) },
    ];
    const [tag, zero_tag] = destinations.map(({ needed, reg }, i) => {
      const [alias, register] = [table.destination[i], physical.destination[i]];
      alias.rename.assign(dispatch.and(needed));
      alias.reg.assign(reg);
      alias.fresh.assign(register.fresh);
      register.needed.assign(needed);
      register.previous.assign(alias.previous);
      return register.fresh;
    });
    this.incoming.assign({
      ...ticket,
      tag,
      zero_tag,
      a,
      b,
      c,
      sources: { a: decoded.a.reg, b: decoded.b.reg, c: decoded.c.reg },
    });
  }

  #deliverResults(): void {
    const { physical, matrix } = this;
    const carried = this.results.buses.flatMap((bus) => [
      { valid: bus.valid.and(bus.writes), tag: bus.tag, data: bus.data },
      { valid: bus.valid.and(hasSecond(bus)), tag: bus.zero_tag, data: secondValue(bus) },
    ]);
    for (const [i, write] of this.writes.entries()) {
      write.assign(carried[i]);
      physical.writes[i].assign(write);
      matrix.writes[i].assign(write);
    }

    const stations = SLOT_ORDER.flatMap((group) => this.stations[group].station);
    for (const [slot, port] of stations.flatMap(({ forward }) => forward).entries())
      port.assign(matrix.forward[slot]);
    for (const { release, issuing } of stations) release.assign(issuing);
  }
}
