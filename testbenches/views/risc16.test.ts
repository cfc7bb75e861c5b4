import { Risc16 } from "../../modules/risc16/core.ts";
import { risc16Waves } from "../../tools/risc16/view.ts";
import { curatedView } from "../../tools/testing/views.ts";

curatedView("risc16", () => new Risc16(), risc16Waves);
