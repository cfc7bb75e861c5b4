/** Fills a scope with the logic of a flattened Yosys module. */
import { fail, newNet, type Recorder, wireCarrying } from "../../lang/recorder.ts";
import { indexBits } from "../../netlist/bits.ts";
import { catExpr, constExpr, operation, readExpr, sliceExpr } from "../../netlist/expr.ts";
import type { Expr, Memory, Net, Origin, Statement, Trigger } from "../../netlist/types.ts";
import { cellValue, not, resize } from "./cells.ts";
import { type Bit, binary, type Cell, originOf, type YosysModule } from "./yosys.ts";

function branch(condition: Expr, body: Statement[], otherwise: Statement[], origin: Origin): Statement {
  return { kind: "if", branches: [{ condition, body }], otherwise, origin };
}

export class Translator {
  readonly #sources = new Map<Bit, { net: Net; index: number }>();

  constructor(
    readonly source: YosysModule,
    readonly recorder: Recorder,
  ) {}

  /** Says that `net` carries these bits. */
  provide(bits: readonly Bit[], net: Net): void {
    for (const [index, bit] of bits.entries()) this.#sources.set(bit, { net, index });
  }

  /** Joins runs of neighbouring bits back into words. Undriven and x bits are 0. */
  read(bits: readonly Bit[], origin: Origin): Expr {
    if (bits.includes("z")) fail("misuse", "a tri-state value (z) cannot be simulated", origin);
    const parts: Expr[] = [];
    for (let start = 0, end = 1; start < bits.length; start = end++) {
      const first = this.#sources.get(bits[start]);
      for (; end < bits.length; end++) {
        const next = this.#sources.get(bits[end]);
        if (next?.net !== first?.net || (first && next?.index !== first.index + end - start)) break;
      }
      const digits = bits.slice(start, end).map((bit) => (bit === "1" ? "1" : "0"));
      parts.push(
        first
          ? sliceExpr(first.net, first.index, end - start)
          : constExpr(end - start, binary(digits.reverse().join(""))),
      );
    }
    return parts.length > 0 ? catExpr(parts.reverse()) : constExpr(1, 0n);
  }

  drive(target: Net, value: Expr, origin: Origin): void {
    this.recorder.scope.blocks.push({ body: [{ kind: "assign", target, value, origin }] });
  }

  cells(): void {
    const startsHigh = new Set<Bit>();
    for (const { bits, attributes } of Object.values(this.source.netnames))
      for (const [i, bit] of bits.entries()) if (attributes.init?.at(-1 - i) === "1") startsHigh.add(bit);
    const declared = Object.values(this.source.cells).map((cell) => {
      const origin = originOf(cell.attributes);
      const { Q, Y, RD_DATA } = cell.connections;
      const width = RD_DATA ? Number(binary(cell.parameters.WIDTH)) : (Q ?? Y ?? []).length;
      const bits = Q ?? Y ?? RD_DATA ?? [];
      const initial =
        Q &&
        binary(
          Q.map((bit) => (startsHigh.has(bit) ? "1" : "0"))
            .reverse()
            .join(""),
        );
      const nets: Net[] = [];
      for (let low = 0; low < bits.length; low += width) {
        const net = newNet({ width, storage: Q ? "reg" : "wire", origin, initial });
        this.provide(bits.slice(low, low + width), net);
        nets.push(net);
      }
      return { cell, nets, origin };
    });
    for (const { cell, nets, origin } of declared) {
      if (cell.type === "$dff" || cell.type === "$adff") this.#register(cell, nets[0], origin);
      else if (cell.type === "$mem_v2") this.#memory(cell, nets, origin);
      else {
        const value = cell.connections.Y && cellValue(cell, (bits) => this.read(bits, origin));
        const what = cell.type.includes("latch") ? "a latch" : `Yosys's ${cell.type} cell`;
        if (!value) fail("misuse", `${what} cannot be simulated`, origin);
        this.drive(nets[0], resize(value, nets[0].width), origin);
      }
    }
  }

  #trigger(bit: Bit, rising: boolean, origin: Origin): Trigger {
    const value = this.read([bit], origin);
    const net = value.op === "net" ? value : wireCarrying(value, origin, this.recorder);
    return { net, edge: rising ? "posedge" : "negedge" };
  }

  #register({ connections, parameters }: Cell, target: Net, origin: Origin): void {
    const load = (value: Expr): Statement[] => [{ kind: "assign", target, value, origin }];
    const triggers = [this.#trigger(connections.CLK[0], binary(parameters.CLK_POLARITY) > 0n, origin)];
    let body = load(this.read(connections.D, origin));
    if (connections.ARST) {
      const reset = this.#trigger(connections.ARST[0], binary(parameters.ARST_POLARITY) > 0n, origin);
      const active = reset.edge === "posedge" ? reset.net : not(reset.net);
      triggers.push(reset);
      body = [branch(active, load(constExpr(target.width, binary(parameters.ARST_VALUE))), body, origin)];
    }
    this.recorder.scope.processes.push({ triggers, body, origin });
  }

  #memory({ connections, parameters }: Cell, outputs: Net[], origin: Origin): void {
    const { scope } = this.recorder;
    const [width, depth, addressBits] = ["WIDTH", "SIZE", "ABITS"].map((key) =>
      Number(binary(parameters[key])),
    );
    if (binary(parameters.RD_CLK_ENABLE) > 0n)
      fail("misuse", "a clocked read port cannot be simulated", origin);
    const initial = Array.from({ length: depth }, (_, i) =>
      binary(parameters.INIT.slice((depth - 1 - i) * width, (depth - i) * width)),
    );
    const name = parameters.MEMID.replace(/^\\/, "").replace(/\W/g, "_");
    const target: Memory = { name, scope, width, depth, origin, initial, kind: "ram", anonymous: false };
    scope.memories.push(target);
    const place = (bits: Bit[], port: number): { address: Expr; inside: Expr } => {
      const given = this.read(bits.slice(port * addressBits, (port + 1) * addressBits), origin);
      const offset = BigInt.asIntN(32, binary(parameters.OFFSET));
      const index = offset ? operation("sub", given.width, given, constExpr(given.width, offset)) : given;
      const needed = indexBits(depth);
      const inside =
        index.width > needed
          ? operation("ult", 1, index, constExpr(index.width, BigInt(depth)))
          : constExpr(1, 1n);
      return { address: resize(index, needed), inside };
    };
    for (const [port, net] of outputs.entries()) {
      const { address, inside } = place(connections.RD_ADDR, port);
      this.drive(
        net,
        operation("mux", width, inside, readExpr(target, address), constExpr(width, 0n)),
        origin,
      );
    }
    const clocks = connections.WR_CLK;
    if (clocks.length === 0) return;
    if (
      new Set(clocks).size > 1 ||
      new Set(parameters.WR_CLK_POLARITY).size > 1 ||
      parameters.WR_CLK_ENABLE.includes("0")
    )
      fail("misuse", `the memory ${name} must be written on one clock edge`, origin);
    const body = clocks.map((_, port) => {
      const { address, inside } = place(connections.WR_ADDR, port);
      const [enables, data] = [connections.WR_EN, connections.WR_DATA].map((bits) =>
        bits.slice(port * width, (port + 1) * width),
      );
      const lanes: Statement[] = [];
      for (let low = 0, end = 1; low < width; low = end++) {
        while (enables[end] === enables[low]) end++;
        const value = this.read(data.slice(low, end), origin);
        lanes.push(
          branch(
            this.read([enables[low]], origin),
            [{ kind: "write", target, address, low, value, origin }],
            [],
            origin,
          ),
        );
      }
      return branch(inside, lanes, [], origin);
    });
    scope.processes.push({
      triggers: [this.#trigger(clocks[0], binary(parameters.WR_CLK_POLARITY) > 0n, origin)],
      body,
      origin,
    });
  }
}
