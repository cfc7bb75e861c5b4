/**
 * The Verilog that serves commands in Icarus. It reaches the design through stand-ins: variables of its own, whose
 * labels are replaced by the design's once both are compiled. A hierarchical name would not do for an unnamed
 * block, an enumeration, or an array with several dimensions.
 */
import { range } from "../writer/text.ts";
import { type FoundSignal, type Hierarchy, instancesUnder } from "./hierarchy.ts";
import { COMMANDS_PATH } from "./process.ts";
import { Advance, Command, ESCAPED_MARK, Mark } from "./protocol.ts";
import type { Slot } from "./simulator.ts";
import { FAILED, importedInstances } from "./top.ts";

/** Icarus starts the roots in the order given: this one before the design, and the server after it. */
export const FIRST = "posedge_first";
export const SERVER = "posedge_server";

/**
 * Verilog cannot wait for the end of a time step, so the server goes through rounds of non-blocking assignments until
 * no variable changes. Arrays are not watched, which is why one quiet round is not enough.
 */
const QUIET_ROUNDS = 6;
const WATCHED_TOGETHER = 64;
/** The report of an edge leaves larger arrays out. */
const REPORTED_WORDS = 256;

/** A `case` compares with each label in turn, and a tree of `if` is quicker. */
function dispatch(cases: readonly (readonly [slot: number, statement: string])[]): string {
  if (cases.length <= 1) return cases.length === 0 ? ";" : `begin ${cases[0][1]} end`;
  const half = cases.length >> 1;
  return `if (slot < ${cases[half][0]}) ${dispatch(cases.slice(0, half))}\nelse ${dispatch(cases.slice(half))}`;
}

function clockProcess(slot: number, name: string): string {
  const drive = (level: number): string => `if (!held_${slot}) ${name} = ${level};`;
  return `reg [63:0] period_${slot}, rise_${slot}; reg held_${slot};
initial begin
  wait (period_${slot} != 0) #(rise_${slot} * UNIT - $time);
  forever begin ${drive(1)} #(period_${slot} / 2 * UNIT) ${drive(0)} #((period_${slot} - period_${slot} / 2) * UNIT); end
end`;
}

/** `#0` lets the logic settle, and non-blocking assignments come later still. */
function tapProcess(slot: number, name: string): string {
  const report = (edge: string, level: number): string =>
    `always @(${edge} ${name}) if (tapped_${slot}) #0 begin $write("${ESCAPED_MARK}${Mark.edge}${slot} ${level}"); report; end`;
  return [`reg tapped_${slot};`, report("posedge", 1), report("negedge", 0)].join("\n");
}

function reported({ form, signal }: Slot, slot: number, name: string): string {
  const count = signal.words?.count ?? signal.width;
  if (form === "whole") return `$write(" ${slot}=%b", ${name});`;
  if (count > REPORTED_WORDS) return "";
  return `$write(" ${slot}="); for (i = 0; i < ${count}; i = i + 1) $write("%b,", ${name}[i]);`;
}

function cleared({ width, words }: FoundSignal, name: string): string {
  const item = words ? `${name}[word]` : name;
  const clear = `if (${item} === {${width}{1'bx}}) ${item} = 0; else if (^${item} === 1'bx) begin value = ${item}; clear_value(${width}); ${item} = value; end`;
  return words ? `for (word = 0; word < ${words.count}; word = word + 1) ${clear}` : clear;
}

export interface Server {
  readonly text: string;
  /** The signal that each stand-in stands for, by its name. */
  readonly standIns: ReadonlyMap<string, FoundSignal>;
}

/** Its own time unit is Icarus's finest step, and `unit` of those make one of the simulation's. */
export function writeServer(
  { root, hasDelays }: Hierarchy,
  slots: readonly (Slot | undefined)[],
  unit: bigint,
): Server {
  const names = new Map<FoundSignal, string>();
  const standIn = (signal: FoundSignal): string => {
    if (!names.has(signal)) names.set(signal, `signal_${names.size}`);
    return names.get(signal) as string;
  };
  const present = slots.flatMap((slot, index) => {
    if (!slot) return [];
    const name = standIn(slot.signal);
    return [{ ...slot, index, name, item: slot.form === "whole" ? name : `${name}[number]` }];
  });
  const whole = present.filter(({ form }) => form === "whole");
  const inputs = whole.filter(
    ({ signal }) => signal.parent === root && signal.writable && signal.width === 1,
  );
  const taps = whole.filter(({ tapped }) => tapped);
  const failed = standIn(root.signals.find(({ path }) => path[0] === FAILED) as FoundSignal);
  const watched = instancesUnder(root)
    .flatMap(({ signals }) => signals.filter(({ words, writable }) => !words && (writable || hasDelays)))
    .map(standIn);
  const watchers = Array.from(
    { length: Math.ceil(watched.length / WATCHED_TOGETHER) },
    (_, i) =>
      `always @(${watched.slice(i * WATCHED_TOGETHER, (i + 1) * WATCHED_TOGETHER).join(" or ")}) active = 1;`,
  );
  const clears = importedInstances(root)
    .flatMap(({ signals }) => signals.filter(({ writable }) => writable))
    .map((signal) => cleared(signal, standIn(signal)));
  const widest = [...names.keys()].reduce((most, { width }) => Math.max(most, width), 64);

  const text = `module ${FIRST}; initial ${SERVER}.start; endmodule

module ${SERVER};
localparam [63:0] UNIT = 64'd${unit};
${[...names].map(([{ width, words }, name]) => `reg [${width - 1}:0] ${name}${words ? ` [0:${words.count - 1}]` : ""};`).join("\n")}
${whole.map(({ signal, index }) => `reg ${range(signal.width)}scanned_${index};`).join("\n")}
reg [${widest - 1}:0] value;
reg [63:0] number, goal, period, alarm, ticket;
reg active, beat, stopped;
integer commands, kind, slot, word, stop_count;
integer stops [0:255];

${watchers.join("\n")}
${inputs.map(({ index, name }) => clockProcess(index, name)).join("\n")}
${taps.map(({ index, name }) => tapProcess(index, name)).join("\n")}

task report; integer i; begin
${taps.length > 0 ? present.map((each) => reported(each, each.index, each.name)).join("\n") : ""}
$display;
end endtask

task settle; integer quiet; begin
  quiet = 0;
  while (quiet < ${QUIET_ROUNDS}) begin
    active = 0;
    beat <= !beat;
    @(beat) quiet = active ? 0 : quiet + 1;
  end
end endtask

task sleep_until(input [63:0] moment, input lightly); begin
  ticket = ticket + 1;
  alarm <= #(moment - $time) ticket;
  wait (alarm === ticket || ${failed} != 0 || (lightly && active));
  if (alarm !== ticket) #((UNIT - $time % UNIT) % UNIT);
  settle;
end endtask

task advance; begin
  goal = number * UNIT - (slot == ${Advance.justBefore});
  period = value * UNIT;
  if (period == 0) sleep_until(goal, slot == ${Advance.toChange});
  stopped = period == 0;
  while (!stopped) begin
    sleep_until(goal - (goal - $time - 1) / period * period, 0);
    stopped = $time == goal || ${failed} != 0;
    for (word = 0; word < stop_count; word = word + 1) begin
      slot = stops[word];
      fetch;
      if ((|value) === 1'b1) stopped = 1;
    end
  end
  stop_count = 0;
end endtask

task fetch; ${dispatch(present.map(({ index, item }) => [index, `value = ${item};`]))} endtask
task show; ${dispatch(present.map(({ index, item }) => [index, `$write(" %b", ${item});`]))} endtask
task store; ${dispatch(present.filter(({ signal }) => signal.writable).map(({ index, item }) => [index, `${item} = value;`]))} endtask

task scan; begin
${whole.map(({ index, name }) => `if (${name} !== scanned_${index}) begin scanned_${index} = ${name}; $write(" ${index} %b", ${name}); end`).join("\n")}
end endtask

task clear_value(input integer width); integer i;
  for (i = 0; i < width; i = i + 1) if (value[i] === 1'bx) value[i] = 0;
endtask
task clear_unknowns; begin
${clears.join("\n")}
end endtask

task serve; begin
  kind = -1;
  while (kind != ${Command.startDesign}) begin
    if ($fscanf(commands, "%d %d %d %b", kind, slot, number, value) != 4) begin $finish(0); #1; end
    case (kind)
      ${Command.set}: store;
      ${Command.read}: repeat (value[31:0]) begin show; number = number + 1; end
      ${Command.begin}: begin $write("${ESCAPED_MARK}${Mark.reply}%0d %0d", ($time + UNIT - 1) / UNIT, ${failed}); ${failed} = 0; end
      ${Command.end}: begin $write("${ESCAPED_MARK}${Mark.endOfReply}"); $fflush(32'h8000_0001); end
      ${Command.settle}: settle;
      ${Command.advance}: advance;
      ${Command.scan}: scan;
      ${Command.stopOn}: begin stops[stop_count] = slot; stop_count = stop_count + 1; end
      ${Command.clock}: ${dispatch(inputs.map(({ index }) => [index, `rise_${index} = value; period_${index} = number;`]))}
      ${Command.hold}: ${dispatch(inputs.map(({ index }) => [index, `held_${index} = number;`]))}
      ${Command.tap}: ${dispatch(taps.map(({ index }) => [index, `tapped_${index} = number;`]))}
      ${Command.clearUnknowns}: clear_unknowns;
    endcase
  end
end endtask

task start; begin
  {beat, ticket, stop_count, ${failed}} = 0;
  ${inputs.map(({ index }) => `held_${index} = 0;`).join(" ")}
  commands = $fopen("${COMMANDS_PATH}", "r");
  serve;
end endtask

initial serve;
endmodule
`;
  return { text, standIns: new Map([...names].map(([signal, name]) => [name, signal])) };
}
