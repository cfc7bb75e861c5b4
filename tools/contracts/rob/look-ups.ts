/** The rules on a reorder buffer's two look-up ports. */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { differs, isNot } from "../compare.ts";
import { type RobLevels, type RobPorts, SOURCES } from "../ports.ts";
import type { Entry, Scoreboard } from "../scoreboard.ts";
import { describeToken, layoutsThatFit } from "../token.ts";

/** A look-up may be combinational or registered, so it is checked only this many cycles after any change. */
export const SETTLING = 2;

const PORTS = SOURCES.map((source) => ({
  reg: `${source}_reg` as const,
  ren: `${source}_reg_ren` as const,
  token: `${source}_token` as const,
  valid: `${source}_data_valid` as const,
  data: `${source}_data_spec` as const,
}));

type Ports = (typeof PORTS)[number];

export class LookUps {
  #cycle = 0;
  readonly #changedAt = new Array<number>(32).fill(-SETTLING);
  /** A bit for each register that something other than a register result may have renamed, such as a call. */
  #doubted = 0;
  readonly #tokens: CheckedRule<RobPorts>;
  readonly #results: CheckedRule<RobPorts>;
  readonly #layout: Choice;
  readonly #register0: Choice;

  constructor(
    private readonly tools: CheckerTools<RobPorts>,
    private readonly board: Scoreboard,
  ) {
    const needs = [
      "dispatch_rd_tag",
      "dispatch_rd_reg",
      "dispatch_inst_type",
      "retire_valid",
      "retire_rd_tag",
    ] as const;
    this.#tokens = tools.rule("a token is the tag of the register's youngest writer in flight", needs);
    this.#results = tools.rule("a look-up gives the writer's result once it has come", [
      ...needs,
      "cdb_valid",
      "cdb_tag",
    ]);
    this.#layout = tools.choice("token");
    this.#register0 = tools.choice("register0");
  }

  changed(register: number): void {
    if (register >= 0) this.#changedAt[register] = this.#cycle;
  }

  renamed(register: number): void {
    this.changed(register);
    this.#doubted &= ~(1 << register);
  }

  doubt(register: number): void {
    if (register > 0 || this.#register0.value !== "fixed") this.#doubted |= 1 << register;
  }

  flush(): void {
    this.#changedAt.fill(this.#cycle);
    this.#doubted = 0;
  }

  /** Checks both look-ups. It is the last call in each cycle. */
  check(now: RobLevels, last: RobLevels | undefined): void {
    if (last && now.rs_reg === last.rs_reg && now.rs_reg_ren !== 0 && last.rs_reg_ren !== 0)
      this.#lookUp(PORTS[0], now.rs_reg, now.rs_data_valid, now.rs_data_spec);
    if (last && now.rt_reg === last.rt_reg && now.rt_reg_ren !== 0 && last.rt_reg_ren !== 0)
      this.#lookUp(PORTS[1], now.rt_reg, now.rt_data_valid, now.rt_data_spec);
    this.#cycle++;
  }

  #lookUp(ports: Ports, register: number, valid: number, data: number): void {
    if (this.#cycle - this.#changedAt[register] <= SETTLING || (this.#doubted >>> register) & 1) return;
    const youngest = this.board.entries.findLast(({ rdReg }) => rdReg === register);
    if (youngest?.doubtful && (register > 0 || this.#register0.value !== "fixed")) return;
    const writer = register === 0 && !this.#renamesRegister0(ports, youngest) ? undefined : youngest;
    if (this.#checkToken(ports, register, writer) && writer) this.#checkResult(ports, writer, valid, data);
  }

  #layouts({ token }: Ports, writer: Entry | undefined): string[] {
    const { tools } = this;
    return layoutsThatFit(
      this.#layout,
      (low, count) => tools.bits(token, low, count),
      tools.width(token),
      writer?.tag,
    );
  }

  #renamesRegister0(ports: Ports, writer: Entry | undefined): boolean {
    const choice = this.#register0;
    if (writer && !choice.value) {
      const [renamed, fixed] = [writer, undefined].map((one) => this.#layouts(ports, one).length > 0);
      if (renamed !== fixed) choice.observe(renamed ? "renamed" : "fixed");
    }
    return choice.value === "renamed";
  }

  #checkToken(ports: Ports, register: number, writer: Entry | undefined): boolean {
    const { tools } = this;
    const { token } = ports;
    if (!tools.has(token)) return register > 0;
    const layouts = this.#layouts(ports, writer);
    if (layouts.length > 0) {
      // Only a valid token tells the layout: one that is not valid may have anything for a tag.
      if (writer) this.#layout.observe(...layouts);
      this.#tokens.pass();
      return true;
    }
    const found = describeToken(
      this.#layout,
      (low, count) => tools.bits(token, low, count),
      tools.width(token),
    );
    const none =
      register === 0 && this.#register0.value === "fixed"
        ? this.#register0.reason
        : `nothing in flight writes $${register}`;
    const expected = writer ? `${writer} is the youngest writer of $${register}` : none;
    this.#tokens.fail(`${token} is ${found}, but ${expected}`, [
      ports.reg,
      token,
      "dispatch_valid",
      "dispatch_rd_tag",
      "dispatch_rd_reg",
      "retire_valid",
      "retire_rd_tag",
    ]);
    return false;
  }

  #checkResult(ports: Ports, writer: Entry, valid: number, data: number): void {
    const { tools } = this;
    let fault: string | undefined;
    if (differs(tools, ports.valid, valid, Number(writer.done)))
      fault = isNot(ports.valid, valid, Number(writer.done));
    else if (writer.done && differs(tools, ports.data, data, writer.data))
      fault = isNot(ports.data, data, writer.data);
    if (fault === undefined) this.#results.pass();
    else
      this.#results.fail(`${fault}: ${writer} has ${writer.done ? "" : "not "}been on the CDB`, [
        ports.reg,
        ports.token,
        ports.valid,
        ports.data,
        "cdb_valid",
        "cdb_tag",
      ]);
  }
}
