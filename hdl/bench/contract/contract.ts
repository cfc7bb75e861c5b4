/** A contract: ports and rules for an interface, which check a module, a simulation or a dump. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { elaborate, isModule } from "../../lang/elaborate.ts";
import { type Module, scopeOf } from "../../lang/module.ts";
import { describeValue, widthFault } from "../../lang/operand.ts";
import type { Simulation } from "../../sim/simulation.ts";
import type { Bench } from "../bench.ts";
import { bindModule } from "./bind-module.ts";
import { fullyWired } from "./checker-host.ts";
import { checkDesign } from "./drive.ts";
import { makeReport } from "./make-report.ts";
import { Monitor } from "./monitor.ts";
import type { Report, Sink } from "./report.ts";
import type { Checker, CheckerDefinition, Extras, Naming, Terms } from "./terms.ts";
import { checkDump } from "./trace.ts";
import type { BindOptions, CheckOptions, ContractDefinition, Port, Widths } from "./types.ts";
import { ContractViolation, watchScope } from "./watch.ts";

// A registered symbol, because a user's file may import another copy of this package.
const CONTRACT = Symbol.for("posedge.contract");

const SETTINGS = [
  "name",
  "description",
  "inputs",
  "outputs",
  "optional",
  "clock",
  "edge",
  "reset",
  "rules",
  "joinAt",
  "stimulus",
];

function portsOf(definition: ContractDefinition<Widths, Widths>): Port[] {
  const { name, inputs = {}, outputs = {}, optional = [], edge = "posedge" } = definition;
  if (typeof name !== "string" || name === "") throw new InputError("a contract needs a name");
  const refuse = (fault: string): never => {
    throw new InputError(`contract ${name}: ${fault}`);
  };
  const stray = Object.keys(definition).find((key) => !SETTINGS.includes(key));
  if (stray) refuse(`"${stray}" is no part of a contract${didYouMean(stray, SETTINGS)}`);
  if (edge !== "posedge" && edge !== "negedge") refuse(`the edge is "posedge" or "negedge"`);
  const side = (widths: Widths, direction: Port["direction"]): Port[] =>
    Object.entries(widths).map(([name, width]) => ({
      name,
      direction,
      width,
      optional: optional.includes(name),
    }));
  const ports = [...side(inputs, "input"), ...side(outputs, "output")];
  const names = ports.map((port) => port.name);
  if (ports.length === 0) refuse("it needs inputs or outputs, such as { valid: 1 }");
  for (const [i, port] of ports.entries()) {
    const fault = names.indexOf(port.name) < i ? "it is both an input and an output" : widthFault(port.width);
    if (fault) refuse(`port ${port.name}: ${fault}`);
  }
  const unknown = optional.find((port) => !names.includes(port));
  if (unknown) refuse(`the optional "${unknown}" is none of its ports${didYouMean(unknown, names)}`);
  return ports;
}

/** An interface's ports and rules, made by `contract`. It checks a design, a running simulation or a dump. */
export class Contract {
  /** As reports and `posedge list` give it. */
  readonly name: string;
  /** What the interface is, in a line. */
  readonly description: string;
  /** The inputs and then the outputs. */
  readonly ports: readonly Port[];
  /** The rules, in the order in which a report lists them. */
  readonly ruleNames: readonly string[];
  readonly #terms: Terms;

  /** @internal */
  constructor(definition: ContractDefinition<Widths, Widths>, extras: Extras = {}) {
    this.ports = portsOf(definition);
    this.name = definition.name;
    this.description = definition.description ?? "";
    this.#terms = { ...definition, ...extras, ports: this.ports };
    const { rules } = new Monitor(
      this.#terms,
      { contract: this.name, scope: "" },
      fullyWired(this.ports),
    ).report();
    this.ruleNames = rules.map(({ name }) => name);
    Object.defineProperty(this, CONTRACT, { value: this.#terms });
  }

  /** Compares names, directions and widths, and simulates nothing. A module may have more ports. */
  checkPorts(design: Module<object>, options: BindOptions = {}): Report {
    const { setting, portProblems, map } = bindModule(this.#terms, elaborate(design).top, options);
    return makeReport(setting, { portProblems, map });
  }

  /** Checks a design, which the stimulus drives, or the .vcd or .vcd.gz at a path. */
  async check(subject: Module<object> | string, options: CheckOptions = {}): Promise<Report> {
    return checkAgainst(this, subject, options);
  }

  /**
   * Checks a module, at any depth, at every clock edge from now on. A testbench fails at its end with all
   * violations. For a bare `Simulation`, ask for the report.
   */
  watch(host: Bench | Simulation, module: Module<object>, options: BindOptions = {}): { report(): Report } {
    const simulation = "simulation" in host ? host.simulation : host;
    if (!isModule(module) || !simulation.netlist?.scopes.includes(scopeOf(module)))
      throw new TypeError(
        `watch() takes tb and the design or a module inside it, not ${describeValue(module)}`,
      );
    const report = watchScope(this.#terms, simulation, scopeOf(module), options);
    if ("simulation" in host) {
      host.onEnd(() => {
        const found = report();
        if (found.verdict === "fail") throw new ContractViolation(found);
        if (found.rules.length > 0 && found.unexercised.length === found.rules.length)
          console.warn(`warning: no rule of the contract ${this.name} was exercised on ${found.scope}`);
      });
    }
    return { report };
  }
}

export function isContract(value: unknown): value is Contract {
  return typeof value === "object" && value !== null && CONTRACT in value;
}

/** @internal */
export function termsOf(contract: Contract): Terms {
  return Reflect.get(contract, CONTRACT);
}

/** @internal Runs in this copy of the package, whichever made the contract. */
export function checkAgainst(
  contract: Contract,
  subject: Module<object> | string,
  options: CheckOptions,
  sink?: Sink,
): Promise<Report> {
  const terms = termsOf(contract);
  return typeof subject === "string"
    ? checkDump(terms, subject, options, sink)
    : checkDesign(terms, subject, options, sink);
}

/** Defines the ports of an interface and the rules that they obey from cycle to cycle. */
export function contract<
  const Inputs extends Widths = Record<never, never>,
  const Outputs extends Widths = Record<never, never>,
>(definition: ContractDefinition<Inputs, Outputs>): Contract {
  return new Contract(definition as unknown as ContractDefinition<Widths, Widths>);
}

/** @internal A contract whose rules are those of a checker, and whose ports are known by other names too. */
export function builtInContract<
  const Inputs extends Widths,
  const Outputs extends Widths,
  Model extends Checker<Inputs & Outputs>,
>(
  definition: ContractDefinition<Inputs, Outputs>,
  checker: CheckerDefinition<Inputs & Outputs, Model>,
  naming: Naming,
): Contract {
  return new Contract(definition as unknown as ContractDefinition<Widths, Widths>, {
    checker: checker as unknown as CheckerDefinition<Widths>,
    naming,
  });
}
