import { allOf, anyOf, input, Module, output, type Signal } from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import { MemoryWrite } from "../data-memory.ts";
import { Result } from "../dynamic/buses.ts";
import {
  FloatAddUnit,
  FloatMultiplyDivideUnit,
  IntegerUnit,
  LoadUnit,
  MultiplyUnit,
  StoreUnit,
} from "../dynamic/execution-units.ts";
import { MemoryOrder } from "../dynamic/memory-order.ts";
import { ReservationStations, StationEntry } from "../dynamic/reservation-stations.ts";
import { ResultBuses } from "../dynamic/result-buses.ts";
import { ADDRESS_BITS, Op, Unit } from "../encoding.ts";
import { valueFor } from "../results.ts";
import type { ApexPreciseParams } from "./params.ts";
import { StoreBuffer } from "./store-buffer.ts";

export const UNITS = ["integer", "multiply", "load", "store", "fpAdd", "fpMulDiv"] as const;
type UnitName = (typeof UNITS)[number];

type BackEndParams = Pick<
  ApexPreciseParams,
  "stations" | "storeBuffer" | "mulLatency" | "loadLatency" | "fpAddLatency" | "fpMulDivLatency" | "dataWords"
>;

/**
 * The part of the machine that runs out of order, the same under every scheme.
 *
 *     incoming ─→ stations ─→ units ─→ one result bus ─→ the window, the scheme, and the stations again
 *                              ↕ store buffer ─→ memory, at retirement
 *
 * Design: a tag names a slot of the window, so a station is free as soon as its instruction issues. Nothing here
 * outlives a flush, which the core gives as a reset.
 */
export class BackEnd extends Module<BackEndParams> {
  clk = input(1);
  rst = input(1);
  text_end = input(32);
  /** The instruction in Decode, and the kind of unit that it needs. */
  incoming = input(StationEntry);
  kind = input(Unit);
  has_room = output(1);
  dispatch = input(1);
  load_page = { address: output(32), absent: input(1) };
  store_page = { address: output(32), absent: input(1) };
  read_address = output(ADDRESS_BITS);
  read_data = input(32);
  bus = output(Result);
  retire_store = input(1);
  write = output(MemoryWrite);

  stations = {
    integer: new ReservationStations({ count: this.params.stations, slots: 2 }),
    multiply: new ReservationStations({ count: this.params.stations, slots: 2 }),
    load: new ReservationStations({ count: this.params.stations, slots: 2 }),
    store: new ReservationStations({ count: this.params.stations, slots: 3 }),
    fpAdd: new ReservationStations({ count: this.params.stations, slots: 2 }),
    fpMulDiv: new ReservationStations({ count: this.params.stations, slots: 2 }),
  };
  order = new MemoryOrder({ loads: this.params.stations, stores: this.params.stations });
  unit = {
    integer: new IntegerUnit({ latency: 1, withoutMultiplier: true }),
    multiply: new MultiplyUnit({ latency: this.params.mulLatency }),
    load: new LoadUnit({ latency: this.params.loadLatency, dataWords: this.params.dataWords, paged: true }),
    store: new StoreUnit({ latency: 1, dataWords: this.params.dataWords, paged: true }),
    fpAdd: new FloatAddUnit({ latency: this.params.fpAddLatency }),
    fpMulDiv: new FloatMultiplyDivideUnit({ latency: this.params.fpMulDivLatency }),
  };
  store_buffer = new StoreBuffer({ size: this.params.storeBuffer });
  results = new ResultBuses({ units: UNITS.length, buses: 1 });

  build(): void {
    this.#dispatch();
    this.#issue();
    this.#accessMemory();
    this.#complete();
  }

  #dispatch(): void {
    const { incoming, kind, stations, store_buffer } = this;
    const multiply = incoming.op.isOneOf(Op.MUL, Op.DIV);
    const wants: Record<UnitName, Signal<1>> = {
      integer: kind.eq(Unit.Integer).and(multiply.not()),
      multiply,
      load: kind.eq(Unit.Load),
      store: kind.eq(Unit.Store),
      fpAdd: kind.eq(Unit.FloatAdd),
      fpMulDiv: kind.isOneOf(Unit.FloatMultiply, Unit.FloatDivide),
    };
    const lacksStation = anyOf(...UNITS.map((name) => wants[name].and(stations[name].has_free.not())));
    this.has_room.assign(lacksStation.or(wants.store.and(store_buffer.full)).not());
    for (const name of UNITS) {
      stations[name].allocate.assign(this.dispatch.and(wants[name]));
      stations[name].incoming.assign(incoming);
    }
    store_buffer.allocate.valid.assign(this.dispatch.and(wants.store));
    store_buffer.allocate.id.assign(incoming.id);
  }

  #issue(): void {
    const { stations, order, unit } = this;
    for (const name of UNITS) {
      const ports = name === "load" ? order.loads : name === "store" ? order.stores : undefined;
      for (const [i, { busy, entry, held, issuing, release }] of stations[name].station.entries()) {
        const { id, a, b } = entry;
        ports?.[i].access.assign({
          waiting: busy,
          thread: 0,
          id,
          known: a.ready.and(b.ready),
          address: a.data.add(b.data),
        });
        // A store changes nothing until it retires, so only loads are ever held.
        held.assign(name === "load" ? order.loads[i].held : 0);
        release.assign(issuing);
      }
      stations[name].unit_ready.assign(unit[name].ready);
      unit[name].start.assign(stations[name].start);
    }
    unit.integer.text_end.assign(this.text_end);
  }

  #accessMemory(): void {
    const {
      store_buffer,
      unit: { load, store },
    } = this;
    for (const [{ page }, table] of [
      [load, this.load_page],
      [store, this.store_page],
    ] as const) {
      table.address.assign(page?.address ?? 0);
      page?.absent.assign(table.absent);
    }
    this.read_address.assign(load.read_address);
    store_buffer.load.id.assign(load.start.id);
    store_buffer.load.address.assign(load.read_address);
    store_buffer.load.from_memory.assign(this.read_data);
    load.read_data.assign(store_buffer.load.data);

    store_buffer.fill.id.assign(store.start.id);
    store_buffer.fill.write.assign(store.write);
    store_buffer.retire.assign(this.retire_store);
    this.write.assign(store_buffer.to_memory);
  }

  #complete(): void {
    const { results, unit, stations, bus } = this;
    bus.assign(results.buses[0]);
    for (const [i, name] of UNITS.entries()) {
      results.units[i].result.assign(unit[name].result);
      unit[name].take.assign(results.units[i].take);
      for (const { entry, forward } of stations[name].station) {
        for (const [slot, port] of forward.entries()) {
          const { ready, tag } = entry[OPERANDS[slot]];
          port.valid.assign(allOf(bus.valid, ready.not(), bus.tag.eq(tag)));
          port.data.assign(valueFor(bus, entry.sources[OPERANDS[slot]]));
        }
      }
    }
  }
}
