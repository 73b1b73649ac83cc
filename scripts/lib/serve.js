// Serves a folder until it is stopped. Usage: node serve.js FOLDER

import { filesIn, serve } from "./static-server.js";

const files = filesIn(process.argv[2]);
// Browsers store drafts and meetings by address, so the usual port comes first.
const { url } = await (process.env.PORT
  ? serve(files, Number(process.env.PORT))
  : serve(files, 8080).catch(() => serve(files)));
console.log(`Leiji is at ${url} (Ctrl-C stops it)`);
