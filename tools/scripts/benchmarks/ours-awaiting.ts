import { runAwaiting } from "./await-bench.ts";

await runAwaiting(Number(process.argv[2]));
