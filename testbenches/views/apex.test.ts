import { ApexClassic } from "../../modules/apex/classic/core.ts";
import { ApexPipeline } from "../../modules/apex/pipeline/core.ts";
import { ApexPrecise } from "../../modules/apex/precise/core.ts";
import { ApexRename } from "../../modules/apex/rename/core.ts";
import { ApexScoreboard } from "../../modules/apex/scoreboard/core.ts";
import { ApexTomasulo } from "../../modules/apex/tomasulo/core.ts";
import {
  classicWaves,
  pipelineWaves,
  preciseWaves,
  renameWaves,
  scoreboardWaves,
  tomasuloWaves,
} from "../../tools/isa/apex/views/waves.ts";
import { curatedView } from "./curated.ts";

curatedView("apex", () => new ApexPipeline(), pipelineWaves);
curatedView("apex-classic", () => new ApexClassic(), classicWaves);
curatedView("apex-scoreboard", () => new ApexScoreboard(), scoreboardWaves);
curatedView("apex-tomasulo", () => new ApexTomasulo(), tomasuloWaves);
curatedView("apex-rename", () => new ApexRename(), renameWaves);
curatedView("apex-precise", () => new ApexPrecise(), preciseWaves);
