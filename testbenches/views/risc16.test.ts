import { Risc16 } from "../../modules/risc16/core.ts";
import { risc16Waves } from "../../tools/isa/risc16/views/risc16.ts";
import { curatedView } from "./curated.ts";

curatedView("risc16", () => new Risc16(), risc16Waves);
