import { createIndexedDbStorage } from "inkpost/store";
import { timeSaves } from "./time-saves.js";

window.timeSaves = (world) => timeSaves(createIndexedDbStorage(), world);
