import { superscalar } from "../../tools/isa/mips/cores/superscalar.ts";
import { superscalarWaves } from "../../tools/isa/mips/views/superscalar.ts";
import { resolveSettings } from "../../tools/run/parameters.ts";
import { curatedView } from "./curated.ts";

curatedView("superscalar", () => superscalar.build(resolveSettings(superscalar, {})), superscalarWaves);
