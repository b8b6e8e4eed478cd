// Serves the playground, on the port in PORT, or 8000, or any that is free.

import { join } from "node:path";
import { serve } from "./serve.js";

const folder = join(import.meta.dirname, "..");
const { url } = await serve(folder, Number(process.env.PORT ?? 8000)).catch(() => serve(folder, 0));
console.log(`The playground is at ${url}`);
