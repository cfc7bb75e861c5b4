/** Keeps the GTKWave views in waves/views/ in step with the designs that they show. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type Module, Simulation, VcdWriter, type View } from "../../hdl/index.ts";
import { saveFiles } from "../../hdl/wave/gtkw.ts";
import { namesInDump, namesInView } from "../../hdl/wave/testing/names.ts";
import { planDump } from "../../hdl/wave/variables.ts";
import { chosenGroups } from "../../hdl/wave/view.ts";

export const VIEWS: string = fileURLToPath(new URL("../../waves/views", import.meta.url));

/** Tests that waves/views/<name>.gtkw shows these groups. `vitest run -u` writes it. */
export function curatedView<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  view: (dut: Dut) => View,
): void {
  test(`the view ${name} is up to date, and names only signals in the dump`, async ({ onTestFinished }) => {
    const dut = makeDut();
    const simulation = new Simulation(dut, { engine: "interpreter" });
    const plan = planDump(simulation.netlist, simulation.netlist.scopes);
    const files = saveFiles(chosenGroups(plan, view(dut)), { name, from: 0, span: 160 });
    for (const [file, text] of files) await expect(text).toMatchFileSnapshot(join(VIEWS, file));

    const folder = mkdtempSync(join(tmpdir(), "posedge-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    new VcdWriter(simulation, join(folder, "dump.vcd"), { view: false }).close();
    const dumped = new Set(namesInDump(readFileSync(join(folder, "dump.vcd"), "utf8")));
    expect(namesInView(files.get(`${name}.gtkw`) as string).filter((trace) => !dumped.has(trace))).toEqual(
      [],
    );
  });
}
