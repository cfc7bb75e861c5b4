/** The files of a new project. */

const COUNTER = `import { always, input, Module, outputReg, posedge, when } from "posedge";

export class Counter extends Module {
  clk = input(1);
  rst = input(1);
  enable = input(1);
  count = outputReg(8, { reset: 0 });

  build(): void {
    const { clk, rst, enable, count } = this;
    always(posedge(clk), { reset: rst }, () => {
      when(enable, () => count.next(count.add(1)));
    });
  }
}
`;

const TESTBENCH = `import { testbench } from "posedge";
import { Counter } from "../modules/counter.ts";

testbench("counts while enabled", () => new Counter(), async ({ dut, tb }) => {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  dut.enable.value = 1;
  await tb.step(3);
  dut.enable.value = 0;
  await tb.step(2);
  tb.expect(dut.count, 3);
});
`;

const README = `| Command | Does |
|---|---|
| \`npm test\` | Runs the two checks below and then the testbenches, which leave their waves under \`waves/\` |
| \`npm run lint\` | Finds JavaScript that was meant as hardware, such as \`a || b\`, and a missing \`await\` |
| \`npm run typecheck\` | Checks widths, as your editor does |
| \`npx vitest\` | Runs the testbenches alone, and again whenever a file changes |
| \`npx posedge verilog modules/counter.ts\` | Writes Verilog |

\`vendor/posedge\` is the copy of posedge that made this project. Its manual starts at
[the tutorial](vendor/posedge/docs/tutorial.md).
`;

const COMPILER_OPTIONS = {
  target: "es2023",
  module: "nodenext",
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  types: ["node"],
};

export const VENDORED = "vendor/posedge";
const TOOLS = ["@types/node", "typescript", "vitest"];

export function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** `versions` are those that posedge itself is tested with. */
export function starterFiles(
  name: string,
  versions: Readonly<Record<string, string>>,
): Record<string, string> {
  return {
    "package.json": json({
      name,
      private: true,
      type: "module",
      scripts: { test: "posedge lint && tsc && vitest run", lint: "posedge lint", typecheck: "tsc" },
      dependencies: { posedge: `file:${VENDORED}` },
      devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])),
    }),
    "tsconfig.json": json({ compilerOptions: COMPILER_OPTIONS, include: ["modules", "testbenches"] }),
    ".npmrc": `# Installs ${VENDORED} as a package, not as a link.\ninstall-links=true\n`,
    ".gitignore": "node_modules/\n/waves/\n/coverage/\n",
    "README.md": `# ${name}\n\n${README}`,
    "modules/counter.ts": COUNTER,
    "testbenches/counter.test.ts": TESTBENCH,
  };
}
