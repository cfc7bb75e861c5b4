/** Sets several inputs at once. `values` has the shape of the ports: names, arrays and bundles. */
export function set(ports, values) {
  for (const [name, value] of Object.entries(values)) {
    if ("value" in ports[name]) ports[name].value = value;
    else set(ports[name], value);
  }
}

export async function start(dut, tb) {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
}
