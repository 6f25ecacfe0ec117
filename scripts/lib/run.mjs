// Serves dist/ until interrupted: on PORT if that is set, else on 8080 or any free port.

import { serve } from "./serve.mjs";

const { PORT } = process.env;
try {
  const server = PORT
    ? await serve("dist", { port: Number(PORT) })
    : await serve("dist", { port: 8080 }).catch(() => serve("dist"));
  console.log(`polcalc is at ${server.url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot serve on port ${PORT}: ${error.message}`);
  process.exitCode = 1;
}
