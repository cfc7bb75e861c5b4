/** A step after tsc: joins the script of the page that `run --html` writes, so that the installed package needs no bundler. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { BUILT_SCRIPT, pageScript } from "../../run/page/script.ts";

writeFileSync(resolve(process.argv[2], "tools/run/page", BUILT_SCRIPT), await pageScript());
