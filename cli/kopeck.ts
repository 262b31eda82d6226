#!/usr/bin/env node
import { runProgram } from './program.js';

// The SDK would announce on every run that its later releases will need a newer Node.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

// A reader such as "head" may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') {
    throw error;
  }
});

process.exitCode = await runProgram(process.argv.slice(2), process.env, process);
