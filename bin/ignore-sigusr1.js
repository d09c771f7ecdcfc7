// Without a listener, SIGUSR1 opens Node's inspector, through which any user of the machine could run code.
// To the driver it means "reload the master", so this module comes before all else.
process.on('SIGUSR1', () => {});

/** A signal that came while Node itself was starting has opened it already, or is about to. */
async function closeInspector() {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  if (!process.features.inspector || /--inspect(?!-port|-publish)/.test(flags)) return;
  const inspector = require('node:inspector');
  // Node asks for it both at once and through the event loop.
  for (let turn = 0; turn < 3; turn++) {
    if (inspector.url()) inspector.close();
    await new Promise((resolve) => setImmediate(resolve));
  }
}

exports.isSafe = closeInspector();
