/** Installs the committed package as users do, outside the checkout and in paths with spaces, and uses it. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../../../catalogue/package.ts";

const root = packageRoot();
const scratch = mkdtempSync(join(tmpdir(), "posedge install "));
const npmCli = process.env.npm_execpath;
assert(npmCli, "run this with `npm run test:install`");
// No compiler can be found, and nothing of this checkout's npm run is inherited.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name),
);
const env = { ...Object.fromEntries(inherited), CC: "no-compiler", CXX: "no-compiler", NO_COLOR: "1" };

function node(
  cwd: string,
  args: readonly string[],
  { statuses = [0], path = process.env.PATH } = {},
): string {
  const result = spawnSync(process.execPath, args, { cwd, env: { ...env, PATH: path }, encoding: "utf8" });
  const output = result.stdout + result.stderr;
  assert(
    statuses.includes(result.status ?? -1),
    `status ${result.status} from ${args.join(" ")} in ${cwd}\n${output}`,
  );
  return output;
}

const npm = (cwd: string, ...args: string[]): string => node(cwd, [npmCli, ...args]);
const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];

const REUSE = `import { elaborate, testbench } from "posedge";
import { COMPACT_MAP, DispatchUnit, dispatchUnitContract, run, Tomasulo } from "posedge/cores";
import { Fifo } from "posedge/library";

elaborate(new Tomasulo({ map: COMPACT_MAP, delaySlots: false, queueDepth: 2 }));
const report = await dispatchUnitContract.check(new DispatchUnit({ delaySlots: false }), { cycles: 200 });
const { stdout } = await run("node_modules/posedge/testbenches/programs/mips/sort.s", { core: "pipeline" });
testbench("reuses the library", () => new Fifo({ depth: 2, entry: 8 }), ({ dut, tb }) => {
  tb.expect([dut.empty.value, report.violationCount, stdout.includes("sorted: -250")], [1, 0, true]);
});
`;

const MISTAKE = `import { input, Module, output } from "posedge";
export class Wrong extends Module {
  a = input(5);
  y = output(6);
  build(): void {
    this.y.assign(this.a);
  }
}
`;

const SLIP = `import { input, Module, output } from "posedge";
export class Slip extends Module {
  a = input(1);
  b = input(1);
  y = output(1);
  build() {
    this.y.assign(this.a || this.b);
  }
}
`;

/** Runs the installed command with no program on PATH, so that it can use no Debian tool. */
function posedge(project: string, args: readonly string[], status = 0): string {
  return node(project, [join(project, "node_modules/posedge/dist/tools/cli/main.js"), ...args], {
    statuses: [status],
    path: "",
  });
}

function install(name: string, specifier: string): string {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  npm(project, ...INSTALL, specifier);
  const sort = "node_modules/posedge/testbenches/programs/mips/sort.s";
  assert.match(npm(project, "exec", "--no", "--", "posedge", "run", sort), /sorted: -250/);
  assert.match(posedge(project, ["sweep", sort, "--core", "pipeline", "--output", "results"]), /results/);
  assert.match(posedge(project, ["diagram", "fifo"]), /<svg/);
  posedge(project, ["run", sort, "--core", "pipeline", "--html", "sort.html"]);
  assert.match(readFileSync(join(project, "sort.html"), "utf8"), /<title>sort\.s on pipeline/);
  writeFileSync(join(project, "reuse.ts"), REUSE);
  assert.match(node(project, ["--import", "tsx", "reuse.ts"]), /reuses the library/);

  // In JavaScript, with no tsconfig.json and no TypeScript of the project's own.
  writeFileSync(join(project, "slip.mjs"), SLIP);
  assert.match(posedge(project, ["lint", "slip.mjs"], 1), /4:7: unused input.*7:19: signal as condition/s);

  const built = join(project, "node_modules/posedge/dist/hdl");
  assert.match(readFileSync(join(built, "lang/signal.d.ts"), "utf8"), /\/\*\* The sum, which wraps/);
  const map = join(built, "lang/signal.d.ts.map");
  assert(
    existsSync(join(dirname(map), JSON.parse(readFileSync(map, "utf8")).sources[0])),
    `${map} leads nowhere`,
  );
  console.log(`ok: installed ${name}`);
  return project;
}

function init(from: string): void {
  const project = join(scratch, "my design");
  posedge(from, ["init", project]);
  assert.match(posedge(from, ["init", project], 2), /nothing was written/);
  npm(project, ...INSTALL);
  writeFileSync(join(project, "testbenches/reuse.test.ts"), REUSE);
  assert.match(npm(project, "test"), /no findings in 3 files; 1 module elaborated.*Tests +2 passed/s);
  assert(
    readdirSync(join(project, "waves"), { recursive: true, encoding: "utf8" }).some((file) =>
      file.endsWith(".vcd"),
    ),
  );
  assert.match(posedge(project, ["verilog", "modules/counter.ts"]), /module Counter/);
  const covered = npm(project, "exec", "--no", "--", "vitest", "run", "--reporter=posedge/coverage");
  assert.match(covered, /counter\.ts/);
  assert.match(readFileSync(join(project, "coverage/posedge/lcov.info"), "utf8"), /^BRDA:/m);
  const prove = ["prove", "modules/counter.ts", "--equals", "modules/counter.ts"];
  assert.match(posedge(project, prove, 2), /z3-solver/);
  assert.match(npm(project, "exec", "--no", "--", "posedge", ...prove), /1 proved/);
  const tsc = [join(project, "node_modules/typescript/bin/tsc"), "--skipLibCheck", "false"];
  node(project, tsc);

  writeFileSync(join(project, "modules/slip.ts"), SLIP);
  assert.match(node(project, [npmCli, "test"], { statuses: [1] }), /slip\.ts:7:19: signal as condition/);

  writeFileSync(join(project, "modules/wrong.ts"), MISTAKE);
  // Which status means a type error depends on the version of tsc.
  assert.match(node(project, tsc, { statuses: [1, 2] }), /wrong\.ts\(6,19\).*Wire<5>.*Operand<6>/);
  assert.match(posedge(project, ["ports", "modules/wrong.ts"], 2), /wrong\.ts:6:\d+: width mismatch/);
  console.log("ok: posedge init");
}

try {
  npm(root, "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  init(install("from npm pack", tarball));
  install("from git", `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
