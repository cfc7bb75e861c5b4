/** Opens a save file in the real GTKWave, on a virtual screen, and asks what it shows. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { lacks } from "../../testing/external.ts";

const QUESTIONS = `
gtkwave::nop
puts "@[gtkwave::getWindowStartTime] [gtkwave::getWindowEndTime] [gtkwave::getMarker]"
foreach name [gtkwave::getDisplayedSignals] { puts "@$name" }
exit
`;

export function lacksGtkwave(): boolean {
  return lacks("gtkwave", "xvfb-run", "xauth");
}

/** Times are in the timescale's unit without its factor. */
export function openInGtkwave(path: string) {
  writeFileSync(`${path}.tcl`, QUESTIONS);
  const screen = ["-a", "-s", "-screen 0 1400x900x24"];
  const output = execFileSync("xvfb-run", [...screen, "gtkwave", "-S", `${path}.tcl`, path], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 60_000,
  });
  const [times, ...rows] = output.split("\n").flatMap((line) => (line[0] === "@" ? line.slice(1) : []));
  const [from, to, marker] = times.split(" ").map(Number);
  return { from, to, marker, rows };
}
