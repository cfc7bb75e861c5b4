/** A contract and a design for the tests. The design breaks it if `impatient` is set. */
import { always, contract, input, Module, outputReg, posedge, when } from "../../../index.ts";

export const stream = contract({
  name: "stream",
  inputs: { ready: 1 },
  outputs: { valid: 1, data: 8, last: 1 },
  optional: ["last"],
  rules({ rule, afterCycle }) {
    let expected = 0;
    rule("an offer holds")
      .when((now) => now.valid)
      .stable("valid", "data")
      .until((now) => now.ready);
    rule("data counts up")
      .when((now) => now.valid && now.ready)
      .implies((now) => now.data === expected || `expected ${expected}`);
    afterCycle((now) => {
      if (now.valid && now.ready) expected = (now.data + 1) % 256;
    });
  },
  *stimulus({ random }) {
    for (;;) yield { ready: random.chance(0.5) };
  },
});

export class Source extends Module<{ impatient?: boolean }> {
  clk = input(1);
  rst = input(1);
  ready = input(1);
  valid = outputReg(1, { reset: 0 });
  data = outputReg(8, { reset: 0 });

  build(): void {
    const { clk, rst, ready, valid, data } = this;
    always(posedge(clk), { reset: rst }, () => {
      valid.next(1);
      when(this.params.impatient ? valid : valid.and(ready), () => data.next(data.add(1)));
    });
  }
}

/** A dump's body from rows of cycles, by identifier code. The clock `!` rises at 5, 15, …, and values follow `delay` later. */
export function cycles(rows: Record<string, string>, delay = 0) {
  const columns = Object.entries(rows).map(([code, row]) =>
    row.split(/ +/).map((value) => `b${/^\d+$/.test(value) ? Number(value).toString(2) : value} ${code}`),
  );
  const values = (cycle: number) => columns.map((column) => column[cycle] ?? "").join(" ");
  const edges = columns[0].map((_, i) => {
    const edge = delay === 0 ? `${values(i + 1)} 1!` : `1! #${10 * i + 5 + delay} ${values(i + 1)}`;
    return `#${10 * i + 5} ${edge} #${10 * i + 10} 0!`;
  });
  return [`#0 0! ${values(0)}`, ...edges].join("\n");
}
