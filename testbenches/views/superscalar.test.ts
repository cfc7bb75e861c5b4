import { superscalar } from "../../tools/catalogue/superscalar.ts";
import { resolveSettings } from "../../tools/harness/parameters.ts";
import { superscalarWaves } from "../../tools/mips/views/superscalar.ts";
import { curatedView } from "../../tools/testing/views.ts";

curatedView("superscalar", () => superscalar.build(resolveSettings(superscalar, {})), superscalarWaves);
