/** What a reorder buffer should hold, from what its dispatch port and the CDB have carried. */
import { InstType } from "../../modules/mips/tomasulo/buses.ts";
import { mispredict, type RobSample } from "./ports.ts";
import { type Flight, Scoreboard } from "./scoreboard.ts";

/** A look-up may be combinational or registered, so it is judged only this many cycles after any change. */
const SETTLING = 2;

export class ReorderBufferModel {
  readonly board = new Scoreboard();
  /** Tags that were on the dispatch port with the unused type, where a jump or a system call may have entered. */
  readonly unqueued = new Set<number>();

  /** Registers that something other than a register result may have renamed, such as a call. */
  readonly #uncertain = new Set<number>();
  readonly #changedAt = new Array<number>(32).fill(-SETTLING);
  #cycle = 0;
  #lastOffer: number | undefined;
  #enableIsUsed = false;

  constructor(private readonly hasEnable: boolean) {}

  /** The entry that this cycle makes: on `dispatch_valid` where that is used, or else when a new tag arrives. */
  arriving(now: RobSample): Flight | undefined {
    if (!this.#mayDispatch(now) || now.dispatch_inst_type === InstType.NoQueue) return undefined;
    const { dispatch_rd_tag: tag, dispatch_inst_type: type } = now;
    const enabled = this.hasEnable && now.dispatch_valid === 1;
    if (!enabled && tag === this.#lastOffer) return undefined;
    if (!enabled && this.#allZeros(now))
      return this.board.find(tag) && this.board.retiring(now)?.tag !== tag
        ? undefined
        : { tag, store: false, doubtful: true };
    return {
      tag,
      store: type === InstType.Store,
      rdReg: type === InstType.Register ? now.dispatch_rd_reg : undefined,
      target: type === InstType.Branch ? now.dispatch_pc : undefined,
    };
  }

  /** Whether a look-up of a register has only one right answer in this cycle. */
  isSettled(register: number, now: RobSample): boolean {
    const quiet = this.#cycle - this.#changedAt[register] > SETTLING;
    return quiet && !this.#uncertain.has(register) && !this.#changing(now).includes(register);
  }

  /** The instruction whose tag should be a register's token. */
  writerOf(register: number): Flight | undefined {
    return register === 0 ? undefined : this.board.flights.findLast(({ rdReg }) => rdReg === register);
  }

  /** The enable rises for the first time, which shows that what was on the port so far made no entries. */
  firstEnable(now: RobSample): boolean {
    return this.hasEnable && !this.#enableIsUsed && now.dispatch_valid === 1;
  }

  update(now: RobSample): void {
    if (this.firstEnable(now)) this.board.flights.length = 0;
    const arriving = this.arriving(now);
    for (const register of this.#changing(now)) this.#changedAt[register] = this.#cycle;
    if (now.retire_valid) this.unqueued.delete(now.retire_rd_tag);
    if (this.#mayDispatch(now)) {
      if (now.dispatch_inst_type === InstType.NoQueue) this.unqueued.add(now.dispatch_rd_tag);
      if (now.dispatch_inst_type !== InstType.Register) this.#uncertain.add(now.dispatch_rd_reg);
    }
    if (arriving) this.unqueued.delete(arriving.tag);
    if (arriving?.rdReg) this.#uncertain.delete(arriving.rdReg);
    this.#uncertain.delete(0);
    if (mispredict(now)) for (const doubts of [this.unqueued, this.#uncertain]) doubts.clear();

    this.board.update(now, arriving);
    const idle = now.dispatch_inst_type === InstType.NoQueue || this.#allZeros(now);
    this.#lastOffer = idle ? undefined : now.dispatch_rd_tag;
    this.#enableIsUsed ||= this.firstEnable(now);
    this.#cycle++;
  }

  #mayDispatch(now: RobSample): boolean {
    return !this.#enableIsUsed || now.dispatch_valid === 1;
  }

  #allZeros(now: RobSample): boolean {
    return !(now.dispatch_inst_type || now.dispatch_rd_tag || now.dispatch_rd_reg || now.dispatch_pc);
  }

  /** The registers whose look-up this cycle may change. */
  #changing(now: RobSample): number[] {
    if (mispredict(now)) return [...this.#changedAt.keys()];
    const flights = [now.cdb_valid ? this.board.find(now.cdb_tag) : undefined, this.board.retiring(now)];
    const offered =
      this.#mayDispatch(now) && now.dispatch_inst_type !== InstType.Register ? now.dispatch_rd_reg : 0;
    return [offered, ...[...flights, this.arriving(now)].map((flight) => flight?.rdReg ?? 0)].filter(Boolean);
  }
}
