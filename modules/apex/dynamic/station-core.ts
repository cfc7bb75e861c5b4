import {
  anyOf,
  constant,
  mux,
  prioritySelect,
  type Signal,
  type SignalOf,
  wire,
} from "../../../hdl/index.ts";
import type { Decoded } from "../buses.ts";
import type { ApexMemoryParams } from "../data-memory.ts";
import { TAG_BITS } from "./buses.ts";
import { DynamicCore } from "./core.ts";
import {
  FloatAddUnit,
  FloatMultiplyDivideUnit,
  IntegerUnit,
  LoadUnit,
  StoreUnit,
} from "./execution-units.ts";
import { MemoryOrder } from "./memory-order.ts";
import { ReservationStations, StationEntry } from "./reservation-stations.ts";
import { ResultBuses } from "./result-buses.ts";

/** The execution units, each with its own stations. */
export const GROUPS = ["integer", "load", "fpAdd", "fpMulDiv", "store"] as const;
export type Group = (typeof GROUPS)[number];

/** For each execution unit, its latency in cycles and its number of stations: `loadLatency`, `loadStations`. */
export type StationParams = StationSizes & ApexMemoryParams;
type StationSizes = Readonly<Record<`${Group}Latency` | `${Group}Stations`, number>>;

export const STATION_DEFAULTS: StationSizes = {
  integerLatency: 1,
  loadLatency: 3,
  storeLatency: 3,
  fpAddLatency: 4,
  fpMulDivLatency: 7,
  integerStations: 4,
  loadStations: 8,
  storeStations: 3,
  fpAddStations: 3,
  fpMulDivStations: 2,
};

/** Where each group starts, when the groups are numbered in this order from `first`. */
export function numbering(
  order: readonly Group[],
  first: number,
  size: (group: Group) => number,
): Record<Group, number> {
  const starts = order.map((group, i) => [
    group,
    order.slice(0, i).reduce((sum, each) => sum + size(each), first),
  ]);
  return Object.fromEntries(starts);
}

/**
 * Reservation stations in front of the execution units, and result buses behind them. What is left to a subclass
 * is how operands are named: it drives `incoming`, `accepted`, and each station's `forward` and `release`.
 */
export abstract class StationCore<Params extends StationParams = StationParams> extends DynamicCore<Params> {
  incoming = wire(StationEntry);
  /** A station of the kind that the instruction in Decode needs is free. */
  station_free = wire(1);
  stations = Object.fromEntries(
    GROUPS.map((group) => {
      const count = this.params[`${group}Stations`];
      return [group, new ReservationStations({ count, slots: group === "store" ? 3 : 2 })];
    }),
  ) as Record<Group, ReservationStations>;
  order = new MemoryOrder({ loads: this.params.loadStations, stores: this.params.storeStations });
  readonly results: ResultBuses;

  constructor(params: Params, buses: number, threads = 1) {
    super(
      params,
      {
        integer: new IntegerUnit({ latency: params.integerLatency }),
        load: new LoadUnit({ latency: params.loadLatency, dataWords: params.dataWords }),
        fpAdd: new FloatAddUnit({ latency: params.fpAddLatency }),
        fpMulDiv: new FloatMultiplyDivideUnit({ latency: params.fpMulDivLatency }),
        store: new StoreUnit({ latency: params.storeLatency, dataWords: params.dataWords }),
      },
      threads,
    );
    this.results = new ResultBuses({ units: GROUPS.length, buses });
  }

  override build(): void {
    super.build();
    const { stations, unit, results } = this;
    for (const group of GROUPS) {
      stations[group].allocate.assign(this.dispatch.and(this.#wants(group)));
      stations[group].incoming.assign(this.incoming);
      stations[group].unit_ready.assign(unit[group].ready);
      unit[group].start.assign(stations[group].start);
      this.#keepMemoryOrder(group);
    }
    this.station_free.assign(this.hasRoomFor(this.decoded));

    for (const [i, group] of GROUPS.entries()) {
      const { result, take } = unit[group];
      // Of the stores, only STOREP has a result to deliver.
      const needsBus = group === "store" ? result.valid.and(result.steps) : result.valid;
      results.units[i].result.assign({ ...result, valid: needsBus });
      take.assign(mux(needsBus, results.units[i].take, result.valid));
    }
  }

  /** @internal */
  protected override hasRoomFor({ unit }: SignalOf<typeof Decoded>): Signal<1> {
    return anyOf(
      ...GROUPS.map((group) => unit.isOneOf(...this.unit[group].serves).and(this.stations[group].has_free)),
    );
  }

  /** A number for the station that the instruction in Decode gets: `first`, and `stride` more for each station. */
  protected chosenStation(
    first: Record<Group, number>,
    stride: (group: Group) => number,
  ): Signal<typeof TAG_BITS> {
    const choices = GROUPS.map((group) => ({
      when: this.#wants(group),
      value: this.stations[group].next_free.zeroExtend(TAG_BITS).mul(stride(group)).add(first[group]),
    }));
    return prioritySelect(choices, constant(TAG_BITS, 0));
  }

  #wants(group: Group): Signal<1> {
    return this.decoded.unit.isOneOf(...this.unit[group].serves);
  }

  #keepMemoryOrder(group: Group): void {
    const ports = group === "load" ? this.order.loads : group === "store" ? this.order.stores : undefined;
    for (const [i, { busy, issued, entry, held }] of this.stations[group].station.entries()) {
      const { thread, id, a, b } = entry;
      const waiting = busy.and(issued.not());
      ports?.[i].access.assign({
        waiting,
        thread: this.threads.length > 1 ? thread : 0,
        id,
        known: a.ready.and(b.ready),
        address: a.data.add(b.data),
      });
      held.assign(ports?.[i].held ?? 0);
    }
  }
}
