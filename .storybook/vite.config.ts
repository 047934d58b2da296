import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { sourceAliases } from "../scripts/aliases.js";

export default defineConfig({ plugins: [react()], resolve: { alias: sourceAliases } });
