import { defineTask } from "../../work/task.js";
import { runRound } from "../round.js";

export default defineTask("search-round", runRound);
