import { mux, type Signal, wire } from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import { Result, TAG_BITS } from "../dynamic/buses.ts";
import {
  GROUPS,
  numbering,
  STATION_DEFAULTS,
  StationCore,
  type StationParams,
} from "../dynamic/station-core.ts";
import { architectural, valueFor } from "../results.ts";
import { type ApexThreadParams, laterThreads, ofThread } from "../threads.ts";
import { TaggedRegisters } from "./tagged-registers.ts";

/** The stations and units of the APEX machine with Tomasulo's algorithm, and how many threads share them. */
export interface ApexTomasuloParams extends StationParams, ApexThreadParams {}

/**
 * APEX with Tomasulo's algorithm. An operand is named by the fixed tag of the station that computes it, so a station is
 * busy until its result has crossed the one common data bus.
 *
 * Simultaneous threads need only a front end and a register file each. A tag names a station whoever uses it, so the
 * stations, the units and the bus serve all threads alike.
 */
export class ApexTomasulo extends StationCore {
  /** The tag of each group's first station. The stores' tags come last, and appear on the CDB only for STOREP. */
  readonly firstTag = numbering(GROUPS, 1, (group) => this.params[`${group}Stations`]);

  cdb = wire(Result);
  /** The tag of the station that the instruction in Decode gets. */
  tag = wire(TAG_BITS);
  registers = new TaggedRegisters();
  thread_registers = laterThreads(this.threads.length, () => new TaggedRegisters());
  readonly #files = [this.registers, ...Object.values(this.thread_registers)];

  constructor(params: ApexTomasuloParams = STATION_DEFAULTS) {
    super(params, 1, params.threads);
  }

  register(number: number, thread = 0): Signal<32> {
    return architectural(number, (reg) => this.#files[thread].entries.at(reg).data);
  }

  override build(): void {
    super.build();
    const { decoded, turn, cdb, tag } = this;

    // Dispatch: each operand is a value, or the tag of the station that will deliver it.
    tag.assign(this.chosenStation(this.firstTag, () => 1));
    this.accepted.assign(this.station_free);

    const [a, b, c] = OPERANDS.map((name, i) => {
      for (const file of this.#files) file.read[i].reg.assign(decoded[name].reg);
      const slot = ofThread(
        turn,
        this.#files.map((file) => file.read[i].slot),
      );
      return mux(decoded[name].used, slot, { ready: 1, tag: 0, data: decoded.literal });
    });
    const sources = { a: decoded.a.reg, b: decoded.b.reg, c: decoded.c.reg };
    this.incoming.assign({ ...this.ticket, tag, zero_tag: tag, a, b, c, sources });
    for (const [t, file] of this.#files.entries()) {
      file.dispatch.assign(this.dispatch.and(turn.eq(t)));
      file.ticket.assign(this.ticket);
      file.tag.assign(tag);
    }

    // Write-back: the registers and every station watch the CDB for their tags.
    cdb.assign(this.results.buses[0]);
    for (const file of this.#files) file.cdb.assign(cdb);
    for (const group of GROUPS) {
      const { take, result } = this.unit[group];
      for (const [i, { entry, forward, release }] of this.stations[group].station.entries()) {
        // One comparator for each slot.
        for (const [slot, port] of forward.entries()) {
          port.valid.assign(cdb.valid.and(cdb.tag.eq(entry[OPERANDS[slot]].tag)));
          port.data.assign(valueFor(cdb, entry.sources[OPERANDS[slot]]));
        }
        release.assign(take.and(result.tag.eq(this.firstTag[group] + i)));
      }
    }
  }
}
