// Loads dist/main.js with the bytecode that the build has left beside it, which spares V8 parsing and compiling.
// The driver never writes that file, and whoever can write it can write the bundle too.
const { createHash } = require('node:crypto');
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const CHECKSUM_BYTES = 32;

const bytecodeFile = (file) => file.replace(/\.js$/, '.bytecode');

/** V8 refuses the bytecode of another version or other flags, but not a damaged one or that of another source. */
const checksumOf = (source, bytecode) => createHash('sha256').update(source).update(bytecode).digest();

function readBytecode(file, source) {
  try {
    const kept = readFileSync(bytecodeFile(file));
    const bytecode = kept.subarray(CHECKSUM_BYTES);
    return checksumOf(source, bytecode).equals(kept.subarray(0, CHECKSUM_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function compileBundle(file) {
  const source = readFileSync(file);
  return new Script(source.toString(), { filename: file, cachedData: readBytecode(file, source) });
}

/** The bundle's value is one function, which runs the driver. */
function runBundle(file) {
  compileBundle(file).runInThisContext()(pathToFileURL(file).href, createRequire(file));
}

function writeBytecode(file) {
  const { setFlagsFromString } = require('node:v8');
  const source = readFileSync(file);
  // All functions, not only those that run at once. The flags must be the usual ones again when it is written.
  setFlagsFromString('--no-lazy');
  const script = new Script(source.toString(), { filename: file });
  setFlagsFromString('--lazy');
  const bytecode = script.createCachedData();
  const draft = `${bytecodeFile(file)}.${process.pid}`;
  writeFileSync(draft, Buffer.concat([checksumOf(source, bytecode), bytecode]));
  renameSync(draft, bytecodeFile(file));
}

module.exports = { compileBundle, runBundle, writeBytecode };
